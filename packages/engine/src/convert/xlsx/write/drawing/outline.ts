import type { ShapeOutline } from '../../../../model/drawing.ts'
import { element, within, wrap } from '../base/xml.ts'
import { DEGREE, WHOLE } from './paint.ts'

/**
 * DrawingML's names by MSOSPT ([MS-ODRAW] 2.4.24), for the shapes that have no handles or that the model has no path
 * for. Handles mean something else in DrawingML, so the other shapes are written as their paths.
 */
const PRESETS: ReadonlyMap<number, string> = new Map(
  `3:ellipse 4:diamond 6:rtTriangle 12:star5 16:cube 20:line 21:plaque 22:can 23:donut 32:straightConnector1
  33:bentConnector2 36:bentConnector5 37:curvedConnector2 39:curvedConnector4 40:curvedConnector5 41:callout1 42:callout2
  43:callout3 44:accentCallout1 45:accentCallout2 46:accentCallout3 47:borderCallout1 48:borderCallout2 49:borderCallout3
  50:accentBorderCallout1 51:accentBorderCallout2 52:accentBorderCallout3 53:ribbon 54:ribbon2 56:pentagon 57:noSmoking
  60:star32 63:wedgeEllipseCallout 64:wave 65:foldedCorner 71:irregularSeal1 72:irregularSeal2 73:lightningBolt 74:heart
  76:quadArrow 77:leftArrowCallout 78:rightArrowCallout 79:upArrowCallout 80:downArrowCallout 81:leftRightArrowCallout
  82:upDownArrowCallout 83:quadArrowCallout 84:bevel 89:leftUpArrow 90:bentUpArrow 91:bentArrow 92:star24
  93:stripedRightArrow 94:notchedRightArrow 95:blockArc 96:smileyFace 97:verticalScroll 98:horizontalScroll
  99:circularArrow 101:uturnArrow 102:curvedRightArrow 103:curvedLeftArrow 104:curvedUpArrow 105:curvedDownArrow
  106:cloudCallout 107:ellipseRibbon 108:ellipseRibbon2 109:flowChartProcess 110:flowChartDecision
  111:flowChartInputOutput 112:flowChartPredefinedProcess 113:flowChartInternalStorage 114:flowChartDocument
  115:flowChartMultidocument 116:flowChartTerminator 117:flowChartPreparation 118:flowChartManualInput
  119:flowChartManualOperation 120:flowChartConnector 121:flowChartPunchedCard 122:flowChartPunchedTape
  123:flowChartSummingJunction 124:flowChartOr 125:flowChartCollate 126:flowChartSort 127:flowChartExtract
  128:flowChartMerge 129:flowChartOfflineStorage 130:flowChartOnlineStorage 131:flowChartMagneticTape
  132:flowChartMagneticDisk 133:flowChartMagneticDrum 134:flowChartDisplay 135:flowChartDelay
  176:flowChartAlternateProcess 177:flowChartOffpageConnector 178:callout1 179:accentCallout1 180:borderCallout1
  181:accentBorderCallout1 182:leftRightUpArrow 183:sun 184:moon 185:bracketPair 186:bracePair 187:star4 188:doubleWave
  189:actionButtonBlank 190:actionButtonHome 191:actionButtonHelp 192:actionButtonInformation
  193:actionButtonForwardNext 194:actionButtonBackPrevious 195:actionButtonEnd 196:actionButtonBeginning
  197:actionButtonReturn 198:actionButtonDocument 199:actionButtonSound 200:actionButtonMovie`
    .split(/\s+/)
    .map((entry) => [Number.parseInt(entry, 10), entry.replace(/^\d+:/, '')]),
)

const SIDE = 21_600
const MAX_COORDINATE = 2 ** 31 - 1
/** By SVG command: the element, and how many numbers one step takes. */
const STEPS: Readonly<Record<string, readonly [name: string, numbers: number]>> = {
  M: ['a:moveTo', 2],
  L: ['a:lnTo', 2],
  H: ['a:lnTo', 1],
  V: ['a:lnTo', 1],
  Q: ['a:quadBezTo', 4],
  C: ['a:cubicBezTo', 6],
}

export const preset = (prst: string, handles = ''): string =>
  element('a:prstGeom', { prst }, element('a:avLst', {}, handles))

/** The model's paths have absolute commands, and the only arc that is left open is a quarter of an ellipse. */
function pathSteps(path: string): string[] {
  let [x, y] = [0, 0]
  const point = (across = x, down = y): string => {
    ;[x, y] = [across, down]
    const [left, top] = [x, y].map((share) => within(share * SIDE, -MAX_COORDINATE, MAX_COORDINATE))
    return element('a:pt', { x: left, y: top })
  }
  return [...path.matchAll(/([A-Z])([^A-Z]*)/g)].flatMap(([, command = '', rest = '']) => {
    if (command === 'A') return element('a:arcTo', { wR: SIDE, hR: SIDE, stAng: 270 * DEGREE, swAng: 90 * DEGREE })
    const [name, size] = STEPS[command] ?? []
    if (!name || !size) return '<a:close/>'
    const numbers = rest.trim().split(/\s+/).map(Number)
    return Array.from({ length: Math.floor(numbers.length / size) }, (_, step) => {
      const own = numbers.slice(step * size, (step + 1) * size)
      if (size === 1) return wrap(name, command === 'H' ? point(own[0]) : point(x, own[0]))
      const points = Array.from({ length: size / 2 }, (_, index) => point(own[2 * index], own[2 * index + 1]))
      return wrap(command === 'M' && step > 0 ? 'a:lnTo' : name, points)
    })
  })
}

/** A shape's geometry. Undefined if neither its type nor its outline is known. */
export function outlineElement(outline: ShapeOutline, type = 0): string | undefined {
  const name = PRESETS.get(type)
  if (name) return preset(name)
  if (outline.kind === 'unknown') return undefined
  if (outline.kind === 'rectangle') {
    const radius = element('a:gd', { name: 'adj', fmla: `val ${within(outline.radius * WHOLE, 0, WHOLE / 2)}` })
    return outline.radius > 0 ? preset('roundRect', radius) : preset('rect')
  }
  if (/A.*Z/.test(outline.path)) return preset('ellipse')
  const path = element('a:path', { w: SIDE, h: SIDE }, pathSteps(outline.path))
  return wrap(
    'a:custGeom',
    '<a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>',
    wrap('a:pathLst', path),
  )
}
