import type { Workbook } from '@keepsheet/engine'

// A workbook does not give its password away, but recovery needs it to seal what is typed. So it is followed here.

interface Passwords {
  current: string | undefined
  /** On each side of every step that changed it, by revision. */
  readonly around: Map<number, string | undefined>
}

const known = new WeakMap<Workbook, Passwords>()

export const passwordOf = (book: Workbook): string | undefined => known.get(book)?.current

export function rememberPassword(book: Workbook, password: string | undefined): Passwords {
  const passwords: Passwords = { current: password, around: new Map() }
  known.set(book, passwords)
  book.onChange((change) => {
    if (change.book.includes('password')) passwords.current = passwords.around.get(book.revision)
  })
  return passwords
}

/** Runs `edit`, the step that gives the workbook this password. */
export function changePassword(book: Workbook, password: string | undefined, edit: () => void): void {
  const passwords = known.get(book) ?? rememberPassword(book, undefined)
  passwords.around.set(book.revision, passwords.current)
  edit()
  passwords.around.set(book.revision, password)
  passwords.current = password
}
