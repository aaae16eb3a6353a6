import { WorkbookError } from './workbook-error.ts'

export const MAX_SHEET_NAME = 31
const FORBIDDEN = /[\\/?*[\]:\p{Cc}]/gu

function problemWith(name: string, isTaken: (name: string) => boolean): string | undefined {
  if (typeof name !== 'string' || name === '') return 'A sheet needs a name.'
  if (name.length > MAX_SHEET_NAME) return `A sheet name can have at most ${MAX_SHEET_NAME} characters.`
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
  const legal = wanted.replace(FORBIDDEN, '_').slice(0, MAX_SHEET_NAME).replace(/^'|'$/g, '_') || 'Sheet'
  const stem = legal.replace(/ \(\d+\)$/, '')
  for (let count = firstCount; ; count++) {
    const suffix = ` (${count})`
    const name = count === 1 ? legal : stem.slice(0, MAX_SHEET_NAME - suffix.length) + suffix
    if (!problemWith(name, isTaken)) return name
  }
}

/** A file's sheet names, with those that Excel would refuse replaced. One that is only too long is left as it is. */
export function mendedSheetNames(names: readonly string[]): string[] {
  const taken = new Set<string>()
  const isTaken = (name: string): boolean => taken.has(name.toUpperCase())
  const take = (name: string): string => {
    taken.add(name.toUpperCase())
    return name
  }
  const isUsable = (name: string): boolean => !isTaken(name) && !problemWith(name.slice(0, MAX_SHEET_NAME), () => false)
  // The sound names are reserved first, so that a replacement takes none of them.
  const sound = names.map((name) => (isUsable(name) ? take(name) : undefined))
  return names.map((name, index) => sound[index] ?? take(freeSheetName(name, isTaken)))
}
