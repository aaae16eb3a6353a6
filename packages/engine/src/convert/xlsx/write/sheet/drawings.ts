import { printFormula } from '../../../../formula/syntax/print.ts'
import { decodeTokens } from '../../../../formula/tokens/index.ts'
import type { FormulaCode } from '../../../../model/cell-formula.ts'
import type { Chart } from '../../../../model/chart.ts'
import type { Drawing, DrawingContent, UserDrawing } from '../../../../model/drawing.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { FOLLOWS_TERMS } from '../../vocabulary/drawings.ts'
import { EMU } from '../../vocabulary/sizes.ts'
import type { Part } from '../base/package.ts'
import type { SourceControl } from '../base/source.ts'
import { element, type Markup, Namespace, unless, wrap } from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'
import { chartSpace } from '../chart/index.ts'
import type { SheetGeometry } from '../drawing/geometry.ts'
import { ShapeWriter } from '../drawing/shapes.ts'
import { isFormControl } from './controls.ts'

const NAMESPACES = {
  'xmlns:xdr': Namespace.sheetDrawing,
  'xmlns:a': Namespace.drawing,
  'xmlns:r': Namespace.relationships,
}

/** Adds a chart's part. Its references come as the formula bar shows them, and `codes` has the formulas behind those. */
function addChart(
  part: Part,
  chart: Chart,
  codes: readonly FormulaCode[],
  sheet: SheetModel,
  context: BookContext,
): string {
  const site = { book: sheet.book, sheet, row: 0, col: 0 }
  const byText = new Map(codes.map((code) => [printFormula(code, site), code]))
  const formula = (shown: string | undefined): string | undefined => {
    const text = shown === undefined ? undefined : context.formulas.text(byText.get(shown), site, 'chart')
    return text?.includes(',') &&
      !text.startsWith('(') &&
      decodeTokens(byText.get(shown as string) as FormulaCode).length > 1
      ? `(${text})`
      : text
  }
  return part.add('chart', (own) => chartSpace(own, chart, { formula, context, place: sheet.name }))
}

function addDrawing(owner: Part, anchors: (part: Part) => Markup): string {
  return element('drawing', { 'r:id': owner.add('drawing', (part) => element('xdr:wsDr', NAMESPACES, anchors(part))) })
}

/** An ActiveX control that holds a text becomes a text box, since its picture may show an older one. */
function standIn({ drawing: { content }, value, look, input }: SourceControl): DrawingContent {
  if (typeof value !== 'string') return content
  const text = input?.password ? '*'.repeat(value.length) : value
  const margins = { top: 1, left: 2, bottom: 1, right: 2 }
  return {
    kind: 'shape',
    outline: { kind: 'rectangle', radius: 0 },
    fill: look.background && { color: look.background, opacity: 1 },
    line: look.border && { color: look.border, width: 0.75, dashes: [], startArrow: false, endArrow: false },
    text: {
      text,
      runs: look.runs,
      horizontalAlignment: look.alignment,
      verticalAlignment: 'top',
      direction: 'across',
      wraps: true,
      margins,
    },
  }
}

/** Adds the part with a sheet's pictures, shapes and charts, and gives the sheet's element for it. */
export function addDrawings(
  owner: Part,
  sheet: SheetModel,
  controls: readonly SourceControl[],
  geometry: SheetGeometry,
  context: BookContext,
): string {
  const { source, omissions, formulas } = context
  const controlOf = new Map(controls.map((control) => [control.drawing, control]))
  const contentOf = (drawing: Drawing): DrawingContent | undefined => {
    const control = controlOf.get(drawing)
    return control ? (isFormControl(control) ? undefined : standIn(control)) : drawing.content
  }
  if (controls.some(({ activeX }) => activeX)) omissions.add('activeX', sheet.name)
  const drawings = sheet.parts.drawings.filter(
    (placed): placed is UserDrawing => placed.role === 'drawing' && contentOf(placed.drawing) !== undefined,
  )
  if (drawings.length === 0) return ''
  return addDrawing(owner, (part) => {
    const writer = new ShapeWriter(part, 'xdr', sheet.name, context)
    return drawings.map((placed) => {
      const { drawing, anchor, formulas: codes = [] } = placed
      // A shape's other formula is the name of its macro.
      const cells = codes.find((code) => decodeTokens(code)[0]?.kind === 'reference')
      if (cells && /picture|metafile/.test(drawing.content.kind)) omissions.add('linkedPictures', sheet.name)
      const isLinked = drawing.content.kind === 'shape'
      const shape = writer.shape(drawing, geometry.frameOf(anchor), {
        contentOf,
        types: source.shapeTypes(placed),
        textLink: isLinked ? formulas.text(cells, { book: sheet.book, sheet, row: 0, col: 0 }, 'cell') : undefined,
        chart: (id) => {
          const chart = source.chart(sheet, id)
          return chart && addChart(part, chart, codes, sheet, context)
        },
      })
      const corners = geometry.cornersOf(anchor).map((corner, index) =>
        wrap(
          index === 0 ? 'xdr:from' : 'xdr:to',
          Object.entries(corner).map(([name, value]) => wrap(`xdr:${name}`, String(value))),
        ),
      )
      const flags = { fLocksWithSheet: unless(drawing.locked, true), fPrintsWithSheet: unless(drawing.printed, true) }
      return (
        shape &&
        element(
          'xdr:twoCellAnchor',
          { editAs: FOLLOWS_TERMS.write(anchor.follows) },
          corners,
          shape,
          element('xdr:clientData', flags),
        )
      )
    })
  })
}

/** The same for a chart sheet, which its chart fills. */
export function addSheetChart(owner: Part, sheet: SheetModel, chart: Chart, context: BookContext): string {
  const [cx, cy] = [Math.round(chart.area.width * EMU.point), Math.round(chart.area.height * EMU.point)]
  return addDrawing(owner, (part) => {
    const id = addChart(part, chart, sheet.parts.keptFormulas, sheet, context)
    const names = element('xdr:cNvPr', { id: 2, name: 'Chart 1' })
    const frame = new ShapeWriter(part, 'xdr', sheet.name, context).chartFrame(
      names,
      { top: 0, left: 0, bottom: cy, right: cx },
      id,
    )
    return wrap(
      'xdr:absoluteAnchor',
      '<xdr:pos x="0" y="0"/>',
      element('xdr:ext', { cx, cy }),
      frame,
      '<xdr:clientData/>',
    )
  })
}
