import type { CellFormula } from './cell-formula.ts'
import { type CellStore, slotOf } from './cell-store.ts'
import type { Change } from './journal.ts'
import type { CellChangeKind } from './observer.ts'
import { cellKey, columnOfKey, rowOfKey } from './range.ts'

const FIELDS = 2
/** A tag has 24 bits, and so has a key. */
const TAG_LIMIT = 2 ** 24
/** About what a formula holds, in bytes. */
const FORMULA_SIZE = 300

export type CellListener = (row: number, col: number, kind: CellChangeKind) => void

function keep<T>(list: (T | undefined)[], index: number, item: T | undefined): void {
  if (item === undefined && index >= list.length) return
  while (list.length < index) list.push(undefined)
  list[index] = item
}

/** The other state of a run of changed cells. Undo and redo both trade it with the store's. */
export class CellLog implements Change {
  readonly store: CellStore
  readonly kind: CellChangeKind
  private readonly notify: CellListener
  /** Of each cell, its key and tag in one, and its number. */
  private fields: number[] = []
  // These reach only as far as the last cell that has one.
  private readonly formulas: (CellFormula | undefined)[] = []
  private readonly texts: (string | undefined)[] = []

  constructor(store: CellStore, kind: CellChangeKind, notify: CellListener) {
    this.store = store
    this.kind = kind
    this.notify = notify
  }

  /** The formulas whose results or formats changed are still in their cells, and cost nothing here. */
  get size(): number {
    const formulas = this.kind === 'content' ? this.formulas.filter(Boolean).length : 0
    return (this.fields.length + this.formulas.length + this.texts.length) * 8 + formulas * FORMULA_SIZE
  }

  private get count(): number {
    return this.fields.length / FIELDS
  }

  /** Call before the cell changes. */
  remember(row: number, col: number): void {
    const { count } = this
    // Many logs hold one cell, and an empty array would grow by sixteen items.
    if (count === 0) this.fields = [Number.NaN, Number.NaN]
    this.capture(count, row, col)
  }

  undo(): void {
    for (let entry = this.count - 1; entry >= 0; entry--) this.trade(entry)
  }

  redo(): void {
    for (let entry = 0; entry < this.count; entry++) this.trade(entry)
  }

  private capture(entry: number, row: number, col: number): void {
    const tile = this.store.tileAt(row, col)
    const slot = slotOf(row, col)
    this.fields[entry * FIELDS] = cellKey(row, col) * TAG_LIMIT + (tile?.tags[slot] ?? 0)
    this.fields[entry * FIELDS + 1] = tile?.numbers[slot] ?? 0
    keep(this.formulas, entry, tile?.formulas?.[slot])
    keep(this.texts, entry, tile?.texts?.[slot])
  }

  private trade(entry: number): void {
    const packed = this.fields[entry * FIELDS] as number
    const key = Math.floor(packed / TAG_LIMIT)
    const tag = packed - key * TAG_LIMIT
    const number = this.fields[entry * FIELDS + 1] as number
    const formula = this.formulas[entry]
    const text = this.texts[entry]
    const row = rowOfKey(key)
    const col = columnOfKey(key)
    this.capture(entry, row, col)
    this.store.putRaw(row, col, tag, number, formula, text)
    this.notify(row, col, this.kind)
  }
}
