import type { CellFormula } from './cell-formula.ts'
import { type CellStore, slotOf } from './cell-store.ts'
import type { Change } from './journal.ts'
import type { CellChangeKind } from './observer.ts'
import { cellKey, columnOfKey, rowOfKey } from './range.ts'

const FIELDS = 3

interface Objects {
  readonly formula: CellFormula | undefined
  readonly text: string | undefined
}

export type CellListener = (row: number, col: number, kind: CellChangeKind) => void

/** The other state of a run of changed cells. Undo and redo both trade it with the store's. */
export class CellLog implements Change {
  readonly store: CellStore
  readonly kind: CellChangeKind
  private readonly notify: CellListener
  /** Key, tag and number of each cell. */
  private readonly fields: number[] = []
  private readonly objects: (Objects | undefined)[] = []

  constructor(store: CellStore, kind: CellChangeKind, notify: CellListener) {
    this.store = store
    this.kind = kind
    this.notify = notify
  }

  /** Call before the cell changes. */
  remember(row: number, col: number): void {
    this.capture(this.objects.length, row, col)
  }

  undo(): void {
    for (let entry = this.objects.length - 1; entry >= 0; entry--) this.trade(entry)
  }

  redo(): void {
    for (let entry = 0; entry < this.objects.length; entry++) this.trade(entry)
  }

  private capture(entry: number, row: number, col: number): void {
    const tile = this.store.tileAt(row, col)
    const slot = slotOf(row, col)
    const formula = tile?.formulas?.[slot]
    const text = tile?.texts?.[slot]
    this.fields[entry * FIELDS] = cellKey(row, col)
    this.fields[entry * FIELDS + 1] = tile?.tags[slot] ?? 0
    this.fields[entry * FIELDS + 2] = tile?.numbers[slot] ?? 0
    this.objects[entry] = formula || text !== undefined ? { formula, text } : undefined
  }

  private trade(entry: number): void {
    const key = this.fields[entry * FIELDS] as number
    const tag = this.fields[entry * FIELDS + 1] as number
    const number = this.fields[entry * FIELDS + 2] as number
    const objects = this.objects[entry]
    const row = rowOfKey(key)
    const col = columnOfKey(key)
    this.capture(entry, row, col)
    this.store.putRaw(row, col, tag, number, objects?.formula, objects?.text)
    this.notify(row, col, this.kind)
  }
}
