import type { CellRange, Color, ExcelFont, Sheet, Workbook, WorkbookChange, WorkbookErrorCode } from '@keepsheet/engine'

/** Names a sheet for as long as its workbook is open, whatever it is renamed or moved to. Never used twice. */
export type SheetId = number

export interface SheetSummary {
  readonly id: SheetId
  readonly name: string
  readonly kind: Sheet['kind']
  readonly visibility: Sheet['visibility']
  readonly tabColor: Color | undefined
}

/** What the page knows of the open workbook without asking. */
export interface DocumentSummary {
  /** New with every opening. */
  readonly id: number
  readonly fileName: string
  readonly source: Workbook['source']
  /** Identifies the state of the history: undo gives the earlier number back. */
  readonly revision: number
  readonly unsaved: boolean
  readonly undoLabel: string | undefined
  readonly redoLabel: string | undefined
  /** The last edit, if it can be made again on other cells. */
  readonly repeatLabel: string | undefined
  readonly sheets: readonly SheetSummary[]
  readonly activeSheet: SheetId
  readonly structureProtected: boolean
  readonly palette: readonly Color[]
  /** A custom colour gets no entry of the palette, so programs that know no other colours show the nearest. */
  readonly paletteIsFull: boolean
  readonly defaultFont: ExcelFont
  readonly date1904: boolean
}

export interface SheetChange extends Omit<WorkbookChange['sheets'][number], 'sheet'> {
  readonly sheet: SheetId
}

/** What one call changed. A sheet may be listed more than once. */
export interface DocumentChange {
  readonly book: WorkbookChange['book']
  readonly sheets: readonly SheetChange[]
}

export interface DocumentUpdate {
  readonly summary: DocumentSummary
  readonly change: DocumentChange
}

/** Where an edit was made. */
export interface EditPlace {
  readonly sheet: SheetId
  readonly ranges: readonly CellRange[]
}

/** 'superseded' means that the call was cancelled or what it asked about is gone, which nobody needs to be told. */
export type FailureCode = WorkbookErrorCode | 'superseded' | 'unexpected' | (string & {})

export interface Failure {
  readonly code: FailureCode
  readonly message: string
  readonly position?: number | undefined
}

/** A refusal from the worker, with the code and position of the engine's own error. */
export class EngineError extends Error implements Failure {
  override readonly name = 'EngineError'
  readonly code: FailureCode
  readonly position: number | undefined

  constructor({ code, message, position }: Failure) {
    super(message)
    this.code = code
    this.position = position
  }
}

export const superseded = (): EngineError =>
  new EngineError({ code: 'superseded', message: 'That workbook or sheet is no longer open.' })

export const cancelled = (): EngineError => new EngineError({ code: 'superseded', message: 'That was cancelled.' })

export const isEmptyChange = ({ book, sheets }: DocumentChange): boolean => book.length === 0 && sheets.length === 0

export function hasCode(error: unknown, ...codes: FailureCode[]): error is EngineError {
  return error instanceof EngineError && codes.includes(error.code)
}
