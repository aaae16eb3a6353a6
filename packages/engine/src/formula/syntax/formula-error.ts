import { WorkbookError } from '../../model/workbook-error.ts'

/** A fault at an index of a formula's text. */
export const formulaError = (message: string, position: number): WorkbookError =>
  new WorkbookError('invalid-formula', message, { position })
