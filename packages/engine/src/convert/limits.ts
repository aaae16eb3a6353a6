import { WorkbookError } from '../model/workbook-error.ts'

const MEGABYTE = 2 ** 20

/** The size in bytes of the largest file that can be opened: 512 MB. */
export const MAX_FILE_SIZE: number = 512 * MEGABYTE

export const MOST_CELLS = 20_000_000

const LIMITS = {
  fileSize: [MAX_FILE_SIZE, 'This file is larger than 512 MB, the most that can be opened.'],
  textSize: [256 * MEGABYTE, 'This file holds more than 256 MB of text, the most that can be converted.'],
  partSize: [256 * MEGABYTE, 'A part of this file unpacks to more than 256 MB, the most that can be converted.'],
  unpackedSize: [MAX_FILE_SIZE, 'This file unpacks to more than 512 MB, the most that can be converted.'],
  packing: [200, 'This file unpacks to more than 200 times its size, which no spreadsheet does.'],
  parts: [65_535, 'This file holds more than 65,535 parts, which no spreadsheet does.'],
  elements: [
    2_000_000,
    'A part of this file has more than 2 million elements besides its cells, the most that can be converted.',
  ],
  nesting: [512, 'This file nests its elements more than 512 deep, which no spreadsheet does.'],
  cells: [MOST_CELLS, 'This file has more than 20 million cells, the most that can be converted.'],
} as const

export function checkLimit(limit: keyof typeof LIMITS, amount: number): void {
  const bound = LIMITS[limit]
  if (amount > bound[0]) throw new WorkbookError('limit-exceeded', bound[1])
}

/** How often a global `pattern` occurs. Counting tags is far quicker than reading them, so a refusal need not wait. */
export function countMatches(text: string, pattern: RegExp): number {
  let count = 0
  while (pattern.test(text)) count++
  return count
}
