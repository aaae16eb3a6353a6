import { backingOf } from '../biff/book-backing.ts'
import { readWriteReservation } from '../biff/layout/protection.ts'
import {
  assertAllowed,
  assertPassword,
  assertSheetsUnprotected,
  assertUnlocked,
  locked,
  unlocked,
} from '../edit/book/protection.ts'
import { nextUnlocked } from '../edit/queries/next-unlocked.ts'
import type { ProtectionAllowance, WriteReservation } from '../model/layout.ts'
import { type CellAddress, checkCell, containsCell, type RangeLike, toRange, WHOLE_SHEET } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

/** A sheet's protection. It blocks no call of this library: an editor asks the `assert…` methods before it edits. */
export class SheetProtection {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  get enabled(): boolean {
    return this.#sheet.parts.protection.enabled
  }

  get hasPassword(): boolean {
    return this.enabled && this.#sheet.parts.protection.passwordHash !== 0
  }

  /** What the user may still do while the sheet is protected. */
  get allows(): readonly ProtectionAllowance[] {
    return this.#sheet.parts.protection.allows
  }

  /** The password guards against slips and is no secret: the file keeps 16 bits of it. */
  protect({ password = '', allows = [] }: { password?: string; allows?: readonly ProtectionAllowance[] } = {}): void {
    const sheet = this.#sheet
    this.#session.editSheet(sheet, 'Protect sheet', () =>
      sheet.update({ protection: locked(sheet.parts.protection, password, allows) }),
    )
  }

  /** Throws 'password-required' or 'wrong-password'. */
  unprotect(password = ''): void {
    const sheet = this.#sheet
    this.#session.editSheet(sheet, 'Unprotect sheet', () =>
      sheet.update({ protection: unlocked(sheet.parts.protection, password) }),
    )
  }

  /** Where Tab leads on a protected sheet: the next visible cell that is not locked, if there is any. */
  nextUnlocked(
    { row, col }: CellAddress,
    { backwards = false, within = WHOLE_SHEET }: { backwards?: boolean | undefined; within?: RangeLike } = {},
  ): CellAddress | undefined {
    checkCell(row, col)
    const range = toRange(within)
    if (!containsCell(range, row, col)) throw new WorkbookError('invalid-argument', 'The cell must lie in `within`.')
    return nextUnlocked(this.#sheet, { row, col }, backwards ? -1 : 1, range)
  }

  /** Throws 'protected' if the sheet is protected and a cell of the range is locked. */
  assertEditable(range: RangeLike): void {
    assertUnlocked(this.#sheet, toRange(range))
  }

  /** Throws 'protected' if the sheet is protected and does not allow this. */
  assertAllows(action: ProtectionAllowance): void {
    assertAllowed(this.#sheet, action)
  }

  /** Throws 'protected' if the sheet is protected. */
  assertUnprotected(): void {
    assertAllowed(this.#sheet)
  }
}

/** The protection of a workbook's list of sheets, and of the file as a whole. Like a sheet's, it blocks no call of this library. */
export class BookProtection {
  readonly #session: Session

  /** @internal */
  constructor(session: Session) {
    this.#session = session
  }

  get enabled(): boolean {
    return this.#session.book.parts.protection.enabled
  }

  get hasPassword(): boolean {
    return this.enabled && this.#session.book.parts.protection.passwordHash !== 0
  }

  protect({ password = '' }: { password?: string } = {}): void {
    const { book } = this.#session
    this.#session.edit('Protect workbook', () =>
      book.update({ protection: locked(book.parts.protection, password, []) }),
    )
  }

  /** Throws 'password-required' or 'wrong-password'. */
  unprotect(password = ''): void {
    const { book } = this.#session
    this.#session.edit('Unprotect workbook', () =>
      book.update({ protection: unlocked(book.parts.protection, password) }),
    )
  }

  /** Throws 'structure-protected' if sheets may not be added, renamed, moved, hidden or deleted. */
  assertUnprotected(): void {
    assertSheetsUnprotected(this.#session.book)
  }

  /** The author asks that the file be opened read-only unless it has to be changed. */
  get readOnlyRecommended(): boolean {
    return this.#reservation.readOnlyRecommended
  }

  /** The file is marked as one that takes a password to modify. */
  get writeReserved(): boolean {
    return this.#reservation.isReserved
  }

  /** Throws 'password-required' or 'wrong-password' unless this is the password to modify, or the file holds none. */
  assertMayModify(password = ''): void {
    assertPassword(this.#reservation.passwordHash, password, 'to modify this workbook')
  }

  get #reservation(): WriteReservation {
    return readWriteReservation(backingOf(this.#session.book).globals)
  }
}
