import { CompoundFileError } from './error.ts'

export const MAX_NAME_LENGTH = 31
export const ROOT_NAME = 'Root Entry'

/** What names are compared by: each UTF-16 unit in upper case, so that ß stays ß ([MS-CFB] 2.6.4). */
export function nameKey(name: string): string {
  return name.replace(/[^\0-`]/g, (unit) => {
    const upper = unit.toUpperCase()
    return upper.length === 1 ? upper : unit
  })
}

/** The order of siblings: shorter names first. */
export function compareKeys(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : Number(a > b))
}

export function assertValidName(name: string): void {
  if (name.length === 0 || name.length > MAX_NAME_LENGTH)
    throw new CompoundFileError('invalid-name', `A name must have 1 to ${MAX_NAME_LENGTH} characters.`)
  if (/[/\\:!\0]/.test(name))
    throw new CompoundFileError('invalid-name', 'A name cannot contain / \\ : ! or a null character.')
}

/** A name as messages show it, without the control character that begins some. */
export function quoted(name: string): string {
  return `"${name.replace(/\p{Cc}/gu, '')}"`
}
