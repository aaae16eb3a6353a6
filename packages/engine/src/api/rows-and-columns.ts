import { changeOutlineLevels, foldGroup, MAX_OUTLINE_LEVEL } from '../edit/layout/outline.ts'
import { changeColumns, setHidden, setRowHeight } from '../edit/layout/rows-and-columns.ts'
import { keepingObjectsInPlace } from '../edit/objects/anchors.ts'
import type { CellFormat } from '../model/format.ts'
import { rowsOrColumnsRange } from '../model/range.ts'
import { type Axis, EDGES } from '../model/relocation.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

const MAX_HEIGHT = 8190
const MAX_WIDTH = 0xffff

/** What rows and columns both have. */
export interface LineInfo {
  readonly hidden: boolean
  /** 0 outside any outline group, and up to 7. */
  readonly outlineLevel: number
  /** Set on the summary line of a group that is folded. */
  readonly collapsed: boolean
  /** The format of the line's cells that have none of their own. */
  readonly format: CellFormat | undefined
}

/** How a row is laid out. */
export interface RowInfo extends LineInfo {
  /** In twentieths of a point. */
  readonly height: number
  /** The height was chosen; otherwise it follows the row's content. */
  readonly customHeight: boolean
}

/** How a column is laid out. */
export interface ColumnInfo extends LineInfo {
  /** In 256ths of the width of a digit in the workbook's default font, padding included. */
  readonly width: number
}

function checkedSize(what: string, size: number, max: number): number {
  if (size >= 0 && size <= max) return Math.round(size)
  throw new WorkbookError(
    'invalid-argument',
    `${what} runs from 0 to ${max.toLocaleString('en-US')}, and cannot be ${size}.`,
  )
}

/** The edits of one sheet's rows or of its columns. Each takes the first one and how many, and gives `action` the last. */
class AxisEditor {
  readonly session: Session
  readonly sheet: SheetModel
  readonly axis: Axis

  constructor(session: Session, sheet: SheetModel, axis: Axis) {
    this.session = session
    this.sheet = sheet
    this.axis = axis
  }

  edit(label: string, at: number, count: number, action: (last: number) => void): void {
    const last = rowsOrColumnsRange(this.axis, at, count)[EDGES[this.axis].end]
    this.session.editSheet(this.sheet, label, () => action(last))
  }

  resize(label: string, at: number, count: number, action: (last: number) => void): void {
    this.edit(label, at, count, (last) => keepingObjectsInPlace(this.sheet, this.axis, () => action(last), at))
  }
}

const formatOf = ({ book }: SheetModel, xf: number | undefined): CellFormat | undefined =>
  xf === undefined ? undefined : book.formats.get(xf)

/** What can be done to rows and to columns alike. Each call takes the first row or column and how many. */
export class SheetLines {
  readonly #editor: AxisEditor

  /** @internal */
  constructor(session: Session, sheet: SheetModel, axis: Axis) {
    this.#editor = new AxisEditor(session, sheet, axis)
  }

  setHidden(at: number, count: number, hidden: boolean): void {
    const { sheet, axis } = this.#editor
    this.#editor.resize(hidden ? 'Hide' : 'Unhide', at, count, (last) => setHidden(sheet, axis, at, last, hidden))
  }

  /** Puts the rows or columns in an outline group of this depth, or with 0 takes them out of any. */
  setOutlineLevel(at: number, count: number, level: number): void {
    const outlineLevel = checkedSize('An outline level', level, MAX_OUTLINE_LEVEL)
    this.#changeLevels('Group', at, count, () => outlineLevel)
  }

  /** Puts the rows or columns one level deeper. */
  group(at: number, count: number): void {
    this.#changeLevels('Group', at, count, (level) => level + 1)
  }

  /** Takes them one level up. As in Excel, those that are hidden stay so. */
  ungroup(at: number, count: number): void {
    this.#changeLevels('Ungroup', at, count, (level) => Math.max(0, level - 1))
  }

  /** Folds or unfolds the outline group that is made of these rows or columns. Folded groups inside it stay folded. */
  setFolded(at: number, count: number, folded: boolean): void {
    const { sheet, axis } = this.#editor
    this.#editor.resize(folded ? 'Fold' : 'Unfold', at, count, (last) => foldGroup(sheet, axis, at, last, folded))
  }

  #changeLevels(label: string, at: number, count: number, levelFor: (level: number) => number): void {
    const { sheet, axis } = this.#editor
    this.#editor.edit(label, at, count, (last) => changeOutlineLevels(sheet, axis, at, last, levelFor))
  }
}

/** A sheet's row heights, hidden rows and row groups. */
export class SheetRows extends SheetLines {
  readonly #editor: AxisEditor

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    super(session, sheet, 'rows')
    this.#editor = new AxisEditor(session, sheet, 'rows')
  }

  /** The height of a row that nothing was done to. */
  get defaultHeight(): number {
    return this.#editor.sheet.parts.defaultRow.height
  }

  /** From this row on, all rows are laid out alike. */
  get laidOutCount(): number {
    return this.#editor.sheet.rows.length
  }

  layout(row: number): RowInfo {
    const { height, customHeight, hidden, outlineLevel, collapsed, xf } = this.#editor.sheet.row(row)
    return {
      height,
      customHeight,
      hidden: hidden || height === 0,
      outlineLevel,
      collapsed,
      format: formatOf(this.#editor.sheet, xf),
    }
  }

  /** In twentieths of a point. A height of 0 hides the rows. */
  setHeight(at: number, count: number, height: number): void {
    const checked = checkedSize('A row height, in twentieths of a point,', height, MAX_HEIGHT)
    if (checked === 0) this.setHidden(at, count, true)
    else
      this.#editor.resize('Row height', at, count, (last) =>
        setRowHeight(this.#editor.sheet, at, last, Math.max(checked, 2), false),
      )
  }

  /** Lets the rows follow their content. The engine measures no text: `height` is what the caller found it to need. */
  setAutomaticHeight(at: number, count: number, height?: number): void {
    const checked = height === undefined ? undefined : Math.max(checkedSize('A row height', height, MAX_HEIGHT), 2)
    this.#editor.edit('Fit rows', at, count, (last) => setRowHeight(this.#editor.sheet, at, last, checked, true))
  }
}

/** A sheet's column widths, hidden columns and column groups. */
export class SheetColumns extends SheetLines {
  readonly #editor: AxisEditor

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    super(session, sheet, 'columns')
    this.#editor = new AxisEditor(session, sheet, 'columns')
  }

  /** The width of a column that nothing was done to. */
  get defaultWidth(): number {
    return this.#editor.sheet.parts.defaultColumnWidth
  }

  layout(col: number): ColumnInfo {
    const { width, hidden, outlineLevel, collapsed, xf } = this.#editor.sheet.column(col)
    return { width, hidden: hidden || width === 0, outlineLevel, collapsed, format: formatOf(this.#editor.sheet, xf) }
  }

  /** Whether Excel would widen the column for a number that does not fit: nobody chose its width. */
  isAutomatic(col: number): boolean {
    const { width, bestFit = false } = this.#editor.sheet.column(col)
    return bestFit || width === this.defaultWidth
  }

  /** In 256ths of a digit's width. A width of 0 hides the columns. With `automatic`, it was fitted and not chosen. */
  setWidth(at: number, count: number, width: number, { automatic = false } = {}): void {
    const checked = checkedSize("A column width, in 256ths of a digit's width,", width, MAX_WIDTH)
    if (checked === 0) this.setHidden(at, count, true)
    else
      this.#editor.resize('Column width', at, count, (last) =>
        changeColumns(this.#editor.sheet, at, last, ({ bestFit }) => ({
          width: checked,
          hidden: false,
          ...((automatic || bestFit) && { bestFit: automatic }),
        })),
      )
  }
}
