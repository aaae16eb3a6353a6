import { WorkbookError } from '../model/workbook-error.ts'

const MEGABYTE = 2 ** 20

/** The size in bytes of the largest file that can be opened: 512 MB. */
export const MAX_FILE_SIZE: number = 512 * MEGABYTE

const LIMITS = {
  fileSize: [MAX_FILE_SIZE, 'This file is larger than 512 MB, the most that can be opened.'],
  textSize: [256 * MEGABYTE, 'This file holds more than 256 MB of text, the most that can be converted.'],
  nesting: [512, 'This file nests its elements more than 512 deep, which no spreadsheet does.'],
  cells: [20_000_000, 'This file has more than 20 million cells, the most that can be converted.'],
} as const

export function checkLimit(limit: keyof typeof LIMITS, amount: number): void {
  const [most, message] = LIMITS[limit]
  if (amount > most) throw new WorkbookError('limit-exceeded', message)
}
