import type { CellFormula } from './cell-formula.ts'
import { type CellStore, slotOf } from './cell-store.ts'
import type { Change } from './journal.ts'
import type { CellChangeKind } from './observer.ts'
import { cellKey, columnOfKey, rowOfKey } from './range.ts'

const FIELDS = 3

export type CellListener = (row: number, col: number, kind: CellChangeKind) => void

/** The other state of a run of changed cells. Undo and redo both trade it with the store's. */
export class CellLog implements Change {
  readonly store: CellStore
  readonly kind: CellChangeKind
  private readonly notify: CellListener
  /** Key, tag and number of each cell. */
  private readonly fields: number[] = []
  private readonly formulas: (CellFormula | undefined)[] = []
  private readonly texts: (string | undefined)[] = []

  constructor(store: CellStore, kind: CellChangeKind, notify: CellListener) {
    this.store = store
    this.kind = kind
    this.notify = notify
  }

  /** Call before the cell changes. */
  remember(row: number, col: number): void {
    this.capture(this.formulas.length, row, col)
  }

  undo(): void {
    for (let entry = this.formulas.length - 1; entry >= 0; entry--) this.trade(entry)
  }

  redo(): void {
    for (let entry = 0; entry < this.formulas.length; entry++) this.trade(entry)
  }

  private capture(entry: number, row: number, col: number): void {
    const tile = this.store.tileAt(row, col)
    const slot = slotOf(row, col)
    this.fields[entry * FIELDS] = cellKey(row, col)
    this.fields[entry * FIELDS + 1] = tile?.tags[slot] ?? 0
    this.fields[entry * FIELDS + 2] = tile?.numbers[slot] ?? 0
    this.formulas[entry] = tile?.formulas?.[slot]
    this.texts[entry] = tile?.texts?.[slot]
  }

  private trade(entry: number): void {
    const key = this.fields[entry * FIELDS] as number
    const tag = this.fields[entry * FIELDS + 1] as number
    const number = this.fields[entry * FIELDS + 2] as number
    const formula = this.formulas[entry]
    const text = this.texts[entry]
    const row = rowOfKey(key)
    const col = columnOfKey(key)
    this.capture(entry, row, col)
    this.store.putRaw(row, col, tag, number, formula, text)
    this.notify(row, col, this.kind)
  }
}
