import { type Border, type CellFormat, type CellRange, cellRange, type Fill } from '@keepsheet/engine'
import type { Axis, Rect } from '../../core/sheet/geometry.ts'
import type { ShownCell } from '../../protocol/grid-data.ts'
import { BorderPen, NO_BORDER, sameBorder, strongerBorder } from './borders.ts'
import { fillElements, fillKey, PAPER } from './fills.ts'
import { formatAt, formatOf, mergedCell, type Scene } from './scene.ts'
import { boxPath, Paths, svgElement } from './svg.ts'
import { leanOf, type TextLayout } from './text-layout.ts'

const GRIDLINE = '#DADDE1'

/** A visible cell, with what decides its fill and its edges. */
interface BackgroundCell {
  readonly format: CellFormat
  /** The format of the merge's first cell, or else `format`. */
  readonly face: CellFormat
  readonly merge: CellRange | undefined
  /** How far the top edge is pushed sideways by slanted text; 0 for an ordinary cell. */
  readonly lean: number
  /** Text flows over the edge before this cell. */
  crossed: boolean
}

/** The visible lines of a range and one more on either side, since neighbours share their edges. */
function linesAround(axis: Axis, first: number, last: number): number[] {
  return axis.visible(axis.next(first, -1) ?? first, axis.next(last, 1) ?? last)
}

/** What lies under the text of a range: gridlines, fills, bars and borders. */
export class BackgroundPainter {
  private readonly scene: Scene
  private readonly rect: Rect
  private readonly rows: number[]
  private readonly columns: number[]
  private readonly cells: BackgroundCell[][]
  private readonly pen = new BorderPen()
  private readonly fills = new Paths<Fill>()
  private readonly slantedFills = new Paths<Fill>()
  private readonly bars = new Paths<string>()

  constructor(scene: Scene, range: CellRange) {
    const { geometry } = scene
    this.scene = scene
    this.rect = geometry.rectOf(range)
    this.rows = linesAround(geometry.rows, range.top, range.bottom)
    this.columns = linesAround(geometry.columns, range.left, range.right)
    this.cells = this.rows.map((row) => this.columns.map((col) => this.cellAt(row, col)))
  }

  /** Keeps gridlines out from under text that flows over them. */
  clearFor({ reach }: TextLayout): void {
    const cells = this.cells[this.rows.indexOf(reach.top)] ?? []
    for (const [index, cell] of cells.entries()) {
      const col = this.columns[index] as number
      if (col > reach.left && col <= reach.right) cell.crossed = true
    }
  }

  addBar(bar: NonNullable<ShownCell['bar']>, range: CellRange): void {
    const { x, y, width, height } = this.scene.geometry.rectOf(range)
    this.bars.add(bar.color, bar.color, boxPath(x + 1, y + 1, Math.round((width - 3) * bar.length), height - 3))
  }

  element(gridlines: boolean): SVGElement {
    const { x, y, width, height } = this.rect
    this.paintCells()
    this.paintEdges('h')
    this.paintEdges('v')
    return svgElement(
      'svg',
      { width, height, viewBox: `${x} ${y} ${width} ${height}`, fill: 'none' },
      ...(gridlines ? this.gridlines() : []),
      ...[...this.fills.list(), ...this.slantedFills.list()].flatMap(({ look, data }) => fillElements(look, data)),
      ...this.bars
        .list()
        .map(({ look, data }) => svgElement('path', { d: data, fill: look, opacity: 0.6, 'data-bar': '' })),
      ...this.pen.elements(),
    )
  }

  private cellAt(row: number, col: number): BackgroundCell {
    const { scene } = this
    const format = formatAt(scene, row, col)
    const merge = scene.merges.at(row, col)
    const head = merge && mergedCell(scene, merge, row)
    const lean = merge ? 0 : leanOf(format, scene.geometry.rows.size(row))
    return { format, face: head ? formatOf(scene, head) : format, merge, lean, crossed: false }
  }

  private gridlines(): SVGElement[] {
    const { rows, columns } = this.scene.geometry
    const { x, y, width, height } = this.rect
    const { gridColor } = this.scene.layout.view
    const across = this.rows.map((row) => `M${x} ${rows.end(row) - 0.5}h${width}`)
    const down = this.columns.map((col) => `M${columns.end(col) - 0.5} ${y}v${height}`)
    const merges = new Set<CellRange>()
    let gaps = ''
    this.forEachCell(({ merge, crossed }, row, col) => {
      if (merge) merges.add(merge)
      else if (crossed) gaps += boxPath(columns.start(col) - 1, rows.start(row), 1, rows.size(row) - 1)
    })
    for (const merge of merges) {
      const rect = this.scene.geometry.rectOf(merge)
      gaps += boxPath(rect.x, rect.y, rect.width - 1, rect.height - 1)
    }
    const stroke = gridColor === 'auto' ? GRIDLINE : gridColor
    return [
      svgElement('path', { d: across.join('') + down.join(''), stroke, 'data-gridlines': '' }),
      svgElement('path', { d: gaps, fill: PAPER }),
    ]
  }

  private forEachCell(
    visit: (cell: BackgroundCell, row: number, col: number, down: number, across: number) => void,
  ): void {
    this.cells.forEach((cells, down) => {
      cells.forEach((cell, across) => {
        visit(cell, this.rows[down] as number, this.columns[across] as number, down, across)
      })
    })
  }

  private paintCells(): void {
    const { geometry } = this.scene
    const { rows, columns } = geometry
    const isBare = (cell: BackgroundCell | undefined): boolean => !cell || cell.face.fill.pattern === 'none'
    const crossedOut = new Set<CellRange>()
    this.forEachCell((cell, row, col, down, across) => {
      const { fill, borders } = cell.face
      if (cell.lean !== 0) return this.paintSlanted(cell, geometry.rectOf(cellRange(row, col)))
      if (fill.pattern !== 'none') {
        // A fill hides the gridlines all around it, but leaves a filled neighbour its own edge.
        const x = columns.start(col) - Number(isBare(this.cells[down]?.[across - 1]))
        const y = rows.start(row) - Number(isBare(this.cells[down - 1]?.[across]))
        this.fills.add(fillKey(fill), fill, boxPath(x, y, columns.end(col) - x, rows.end(row) - y))
      }
      if (borders.diagonalDown.style === 'none' && borders.diagonalUp.style === 'none') return
      const range = cell.merge ?? cellRange(row, col)
      if (crossedOut.has(range)) return
      crossedOut.add(range)
      const { x, y, width, height } = geometry.rectOf(range)
      this.pen.slant(borders.diagonalDown, x, y, x + width, y + height)
      this.pen.slant(borders.diagonalUp, x, y + height, x + width, y)
    })
  }

  private paintSlanted({ format: { fill, borders }, lean }: BackgroundCell, { x, y, width, height }: Rect): void {
    const [right, bottom] = [x + width, y + height]
    if (fill.pattern !== 'none') {
      this.slantedFills.add(fillKey(fill), fill, `M${x} ${bottom}l${lean} ${-height}h${width}L${right} ${bottom}z`)
    }
    this.pen.slant(borders.left, x, bottom, x + lean, y)
    this.pen.slant(borders.right, right, bottom, right + lean, y)
    this.pen.slant(borders.top, x + lean, y, right + lean, y)
  }

  /** Draws each edge once, and joins equal edges into one line so that dashes run on. */
  private paintEdges(direction: 'h' | 'v'): void {
    const { geometry } = this.scene
    const horizontal = direction === 'h'
    const [lines, cells] = horizontal ? [this.rows, this.columns] : [this.columns, this.rows]
    const [lineAxis, cellAxis] = horizontal ? [geometry.rows, geometry.columns] : [geometry.columns, geometry.rows]
    const cellAt = (line: number, cell: number): BackgroundCell | undefined =>
      horizontal ? this.cells[line]?.[cell] : this.cells[cell]?.[line]
    for (let line = 0; line <= lines.length; line++) {
      const index = lines[line]
      // The sheet's outer edge has no pixel before it.
      const at = Math.max(1, index === undefined ? lineAxis.end(lines.at(-1) ?? 0) : lineAxis.start(index))
      let [current, from] = [NO_BORDER, 0]
      for (let cell = 0; cell <= cells.length; cell++) {
        const border = sharedEdge(cellAt(line - 1, cell), cellAt(line, cell), horizontal)
        if (sameBorder(border, current)) continue
        const position = cell < cells.length ? cellAxis.start(cells[cell] as number) : cellAxis.end(cells.at(-1) ?? 0)
        this.pen.edge(current, direction, at, from, position)
        current = border
        from = position
      }
    }
  }
}

function sharedEdge(
  before: BackgroundCell | undefined,
  after: BackgroundCell | undefined,
  horizontal: boolean,
): Border {
  if (before?.merge && before.merge === after?.merge) return NO_BORDER
  const side = (cell: BackgroundCell | undefined, name: 'left' | 'right' | 'top' | 'bottom'): Border =>
    !cell || (cell.lean !== 0 && name !== 'bottom') ? NO_BORDER : cell.format.borders[name]
  if (horizontal) return strongerBorder(side(before, 'bottom'), side(after, 'top'))
  return after?.crossed ? NO_BORDER : strongerBorder(side(before, 'right'), side(after, 'left'))
}
