import type { Color } from '../../../model/color.ts'
import type { ImportedShape } from '../../../model/conversion/object-maker.ts'
import type { FontRun } from '../../../model/strings.ts'
import { MAX_TEXT_LENGTH } from '../../../model/value.ts'
import { EMU_PER_POINT } from '../vocabulary/drawings.ts'
import type { SheetContext } from './context.ts'
import { fontHeight, fontName } from './styles.ts'
import { clamp, type XmlElement } from './xml.ts'

const [RECTANGLE, TEXT_BOX] = [1, 202]
/** The presets that the older format has too, with their numbers there ([MS-ODRAW] 2.4.24). */
const SHAPE_TYPES = new Map<string | undefined, number>(
  Object.entries({
    rect: RECTANGLE,
    roundRect: 2,
    ellipse: 3,
    diamond: 4,
    triangle: 5,
    rtTriangle: 6,
    parallelogram: 7,
    hexagon: 9,
    octagon: 10,
    plus: 11,
    star5: 12,
    rightArrow: 13,
    homePlate: 15,
    line: 20,
    straightConnector1: 32,
    bentConnector2: 33,
    bentConnector3: 34,
    curvedConnector2: 37,
    curvedConnector3: 38,
    chevron: 55,
    pentagon: 56,
    wedgeRectCallout: 61,
    wedgeRoundRectCallout: 62,
    leftArrow: 66,
    downArrow: 67,
    upArrow: 68,
    leftRightArrow: 69,
    upDownArrow: 70,
    leftBracket: 85,
    rightBracket: 86,
    leftBrace: 87,
    rightBrace: 88,
    flowChartProcess: 109,
    flowChartDecision: 110,
    flowChartInputOutput: 111,
    flowChartPredefinedProcess: 112,
    flowChartDocument: 114,
    flowChartTerminator: 116,
    flowChartPreparation: 117,
    flowChartConnector: 120,
    flowChartAlternateProcess: 176,
  }),
)
const isLine = (type: number): boolean => type === 20 || (type >= 32 && type <= 40)

function readText(shape: XmlElement, { colors, conversion }: SheetContext): ImportedShape['text'] {
  const body = shape.child('txBody')
  const ink = colors.inside(shape.child('style', 'fontRef')) ?? '#000000'
  let text = ''
  const runs: FontRun[] = []
  for (const [index, paragraph] of body.all('p').entries()) {
    if (index > 0) text += '\n'
    for (const run of paragraph.children) {
      const [piece, looks] = [run.name === 'br' ? '\n' : run.child('t').text, run.child('rPr')]
      if (piece === '' || text.length + piece.length > MAX_TEXT_LENGTH) continue
      const typeface = looks.child('latin').get('typeface')
      const font = conversion.font(conversion.book.formats.defaultXf, {
        name: fontName(typeface?.startsWith('+') ? undefined : typeface) ?? fontName(colors.bodyFont),
        height: fontHeight((looks.number('sz') ?? 1100) / 100),
        weight: looks.flag('b') ? 700 : 400,
        options: { italic: looks.flag('i') },
        underline: (looks.get('u') ?? 'none') === 'none' ? 'none' : 'single',
        color: colors.inside(looks.child('solidFill')) ?? ink,
      })
      if (font !== runs.at(-1)?.font) runs.push({ start: runs.length > 0 ? text.length : 0, font })
      text += piece
    }
  }
  const [across, down] = [body.child('p', 'pPr').get('algn'), body.child('bodyPr').get('anchor')]
  return {
    text: text.slice(0, MAX_TEXT_LENGTH).trimEnd(),
    runs: runs.filter(({ start }) => start < text.trimEnd().length),
    horizontalAlignment:
      across === 'ctr' ? 'center' : across === 'r' ? 'right' : across === 'just' ? 'justify' : 'left',
    verticalAlignment: down === 'ctr' ? 'center' : down === 'b' ? 'bottom' : 'top',
  }
}

/** A text box, a line or a common shape. Of any other only its text is kept, in a rectangle. */
export function readShape(shape: XmlElement, context: SheetContext): ImportedShape | undefined {
  const { colors, conversion, builder } = context
  const properties = shape.child('spPr')
  const known = SHAPE_TYPES.get(properties.child('prstGeom').get('prst'))
  const text = readText(shape, context)
  if (!known && text.text === '') return undefined
  const isFancy = ['gradFill', 'blipFill', 'pattFill', 'sp3d'].some((name) => properties.child(name).exists)
  if (!known || isFancy || properties.child('effectLst').children.length > 0)
    conversion.notices.changed('shapeLook', builder.sheet.name)
  const paint = (own: XmlElement, reference: string): Color | undefined => {
    const style = shape.child('style', reference)
    const color = colors.fill(own) ?? (style.number('idx') ? colors.inside(style) : undefined)
    return color === 'none' ? undefined : color
  }
  const outline = properties.child('ln')
  const color = paint(outline, 'lnRef')
  const type = shape.child('nvSpPr', 'cNvSpPr').flag('txBox') && known === RECTANGLE ? TEXT_BOX : (known ?? RECTANGLE)
  return {
    type,
    fill: isLine(type) ? undefined : paint(properties, 'fillRef'),
    line: color && {
      color,
      width: clamp(
        (outline.number('w') ?? colors.lineWidths[(shape.child('style', 'lnRef').number('idx') ?? 0) - 1] ?? 9525) /
          EMU_PER_POINT,
        0,
        1584,
      ),
      arrows: ['headEnd', 'tailEnd'].map((end) => (outline.child(end).get('type') ?? 'none') !== 'none'),
    },
    text: isLine(type) ? { ...text, text: '' } : text,
  }
}
