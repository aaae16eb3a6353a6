import { columnName, isWholeColumns, isWholeRows } from '@keepsheet/engine'
import type { ICellRendererComp, ICellRendererParams, IHeaderComp, IHeaderParams } from 'ag-grid-community'
import { useSelection } from '../../core/sheet/selection.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { NAMES } from '../layout/navigation.ts'
import type { Scene } from '../paint/scene.ts'
import { levelButtons, OUTLINE_STEP, outlineMarks } from './outline-marks.ts'
import type { RowStub } from './row-window.ts'

/** The room that the headings take, in pixels. A gutter holds the outline, and is part of its heading's size. */
export interface Frame {
  readonly width: number
  readonly height: number
  readonly rowGutter: number
  readonly columnGutter: number
  readonly fontSize: number
}

export function frameOf({ layout, geometry }: Scene, lastRow: number): Frame {
  const { showHeaders } = layout.view
  const scale = Math.max(0.6, Math.min(geometry.scale, 2))
  const gutter = (depth: number): number => (depth > 0 ? (depth + 1) * OUTLINE_STEP + 2 : 0)
  const [rowGutter, columnGutter] = [gutter(layout.rows.depth), gutter(layout.columns.depth)]
  const digits = Math.max(3, String(lastRow + 1).length)
  return {
    width: rowGutter + (showHeaders ? Math.round((digits * 7 + 15) * scale) : 0),
    height: columnGutter + (showHeaders ? Math.round(22 * scale) : 0),
    rowGutter,
    columnGutter,
    fontSize: 11.5 * scale,
  }
}

interface Context {
  readonly headings: Headings
}

/** A row's number, a column's letters, or the corner between them. */
export class Heading implements ICellRendererComp<RowStub>, IHeaderComp {
  private readonly element = document.createElement('div')
  private headings: Headings | undefined
  private axis: AxisName | 'corner' = 'corner'
  private index = 0

  init(params: ICellRendererParams<RowStub, unknown, Context> | IHeaderParams<RowStub, Context>): void {
    if ('eGridCell' in params) {
      if (params.data?.row === undefined) return
      params.eGridCell.role = 'rowheader'
      this.axis = 'rows'
      this.index = params.data.row
    } else if (params.column.getColDef().context !== undefined) {
      this.axis = 'columns'
      this.index = params.column.getColDef().context
    }
    this.headings = params.context.headings
    this.headings.all.add(this)
    this.draw(this.headings.scene)
  }

  getGui(): HTMLElement {
    return this.element
  }

  refresh(): boolean {
    return true
  }

  destroy(): void {
    this.headings?.all.delete(this)
  }

  draw({ layout, geometry }: Scene): void {
    const { element, axis, index } = this
    element.className = `heading is-${axis}`
    if (axis === 'corner') {
      const name = Object.assign(document.createElement('span'), { className: 'visually-hidden', textContent: 'Row' })
      element.replaceChildren(name, ...levelButtons(layout, 'rows'), ...levelButtons(layout, 'columns'))
      return
    }
    const label = axis === 'rows' ? String(index + 1) : columnName(index)
    element.replaceChildren(layout.view.showHeaders ? label : '', ...outlineMarks(layout, axis, index))
    element.classList.toggle('follows-hidden', index > 0 && geometry[axis].size(index - 1) === 0)
    this.highlight()
  }

  highlight(): void {
    const { axis } = this
    if (axis === 'corner') return
    const { low, high } = NAMES[axis]
    const ranges = useSelection
      .getState()
      .ranges.filter((range) => range[low] <= this.index && this.index <= range[high])
    this.element.classList.toggle('is-selected', ranges.length > 0)
    this.element.classList.toggle('is-whole', ranges.some(axis === 'rows' ? isWholeRows : isWholeColumns))
  }
}

/** The headings that AG Grid has on the page. */
export class Headings {
  readonly all = new Set<Heading>()
  scene: Scene

  constructor(scene: Scene) {
    this.scene = scene
  }

  show(scene: Scene): void {
    this.scene = scene
    for (const heading of this.all) heading.draw(scene)
  }

  highlight(): void {
    for (const heading of this.all) heading.highlight()
  }
}
