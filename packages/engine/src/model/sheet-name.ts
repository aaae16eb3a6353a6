import { WorkbookError } from './workbook-error.ts'

const MAX_LENGTH = 31
const FORBIDDEN = /[\\/?*[\]:\p{Cc}]/gu

function problemWith(name: string, isTaken: (name: string) => boolean): string | undefined {
  if (typeof name !== 'string' || name === '') return 'A sheet needs a name.'
  if (name.length > MAX_LENGTH) return `A sheet name can have at most ${MAX_LENGTH} characters.`
  if (name.search(FORBIDDEN) >= 0) return 'A sheet name cannot contain any of \\ / ? * [ ] : or a control character.'
  if (/^'|'$/.test(name)) return 'A sheet name cannot begin or end with an apostrophe.'
  if (name.toUpperCase() === 'HISTORY') return 'Excel reserves the sheet name "History".'
  return isTaken(name) ? `There is already a sheet named "${name}".` : undefined
}

/** Refuses a name that Excel would. */
export function checkSheetName(name: string, isTaken: (name: string) => boolean): void {
  const problem = problemWith(name, isTaken)
  if (problem) throw new WorkbookError('invalid-name', problem)
}

/** The nearest name to `wanted` that Excel allows and no sheet has: 'Sales', or else 'Sales (2)'. */
export function freeSheetName(wanted: string, isTaken: (name: string) => boolean, firstCount = 1): string {
  const legal = wanted.replace(FORBIDDEN, '_').slice(0, MAX_LENGTH).replace(/^'|'$/g, '_') || 'Sheet'
  const stem = legal.replace(/ \(\d+\)$/, '')
  for (let count = firstCount; ; count++) {
    const suffix = ` (${count})`
    const name = count === 1 ? legal : stem.slice(0, MAX_LENGTH - suffix.length) + suffix
    if (!problemWith(name, isTaken)) return name
  }
}
