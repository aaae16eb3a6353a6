import type { Encryption } from '../biff/encryption/index.ts'
import type { CompoundFile } from '../cfb/index.ts'
import { Calculator } from '../formula/calculation/calculator.ts'
import type { BookModel } from '../model/book-model.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { ChangeCollector, type ModelChanges } from './changes.ts'
import type { OpenedBook } from './file/open-book.ts'

/** What a Workbook and all the objects that it hands out share: the model, and the one way to edit it. */
export class Session {
  readonly book: BookModel
  /** The container, with every stream in the clear. */
  readonly file: CompoundFile
  readonly calculator: Calculator
  readonly listeners: Set<(changes: ModelChanges) => void> = new Set()
  encryption: Encryption | undefined
  private readonly keepsHistory: boolean
  private readonly changes = new ChangeCollector()

  constructor({ book, file, encryption }: OpenedBook, keepsHistory = true) {
    this.keepsHistory = keepsHistory
    this.book = book
    this.file = file
    this.encryption = encryption
    this.calculator = new Calculator(book)
    book.observers.push(this.calculator, this.changes)
  }

  /** Runs `action` as one step of the history and recalculates what it affects. If it throws, nothing has changed. */
  edit<T>(label: string, action: () => T): T {
    const { journal } = this.book
    let result: T
    try {
      result = journal.run(label, () => {
        const value = action()
        this.calculator.settle()
        return value
      })
    } catch (error) {
      this.calculator.resync()
      if (!journal.isRecording) this.changes.take()
      throw error
    }
    if (journal.isRecording) return result
    // The step was still recorded, so that a refusal could take it back.
    if (!this.keepsHistory) journal.clear()
    this.announce()
    return result
  }

  /** What `action` would give. All that it changes is taken back, and neither the history nor a listener hears of it. */
  rehearse<T>(action: () => T): T {
    const outcome: T[] = []
    try {
      this.edit('', () => {
        outcome.push(action())
        throw outcome
      })
    } catch (error) {
      if (error !== outcome) throw error
    }
    return outcome[0] as T
  }

  /** An edit of a sheet's tab, which sheets of every kind have. */
  editTab<T>(sheet: SheetModel, label: string, action: () => T): T {
    if (sheet.index < 0) throw new WorkbookError('invalid-argument', `The sheet "${sheet.name}" has been deleted.`)
    return this.edit(label, action)
  }

  editSheet<T>(sheet: SheetModel, label: string, action: () => T): T {
    if (sheet.kind !== 'worksheet')
      throw new WorkbookError(
        'not-a-worksheet',
        `"${sheet.name}" is a ${sheet.kind} sheet, which is kept but cannot be edited.`,
      )
    return this.editTab(sheet, label, action)
  }

  /** Undoes or redoes one step. Returns false if there is none. */
  stepHistory(direction: 'undo' | 'redo'): boolean {
    this.assertBetweenEdits(direction)
    if (!this.book.journal[direction]()) return false
    this.calculator.resync()
    this.announce()
    return true
  }

  assertBetweenEdits(call: string): void {
    if (this.book.journal.isRecording)
      throw new WorkbookError('invalid-argument', `${call}() cannot be called inside a transaction.`)
  }

  private announce(): void {
    const changes = this.changes.take()
    if (changes) for (const listener of [...this.listeners]) listener(changes)
  }
}
