import { type Color, Colors, channelsOf, DEFAULT_PALETTE, nearestColor } from '../../model/color.ts'
import { type Journal, replacement } from '../../model/journal.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { checkedColor } from './checks.ts'
import { FIRST_INDEX, paletteRecord, readPalette } from './palette.ts'

/** The first eight entries are what [Red] and the like mean in a number format. */
const NAMED_ENTRIES = 8
/** A chart's series take these entries without naming them, so they are given away last. */
const isChartEntry = (position: number): boolean => position >= 16 && position < 32

/** Whether `entry` can stand in for `color` unnoticed. The faintest tint shows beside white paper. */
function passesFor(entry: Color, color: Color): boolean {
  const tolerance = entry === Colors.white ? 0 : 5
  const wanted = channelsOf(color)
  return channelsOf(entry).every((channel, index) => Math.abs(channel - (wanted[index] as number)) <= tolerance)
}

interface State {
  readonly colors: readonly Color[]
  /** The positions that nothing refers to. An opened file has none, since records that we only keep may name any. */
  readonly free: readonly number[]
  /** The positions that were given to a custom colour. */
  readonly custom: readonly number[]
}

/** A workbook's 56 colours. In a workbook of our own making, unused entries are given to custom colours. */
export class PaletteTable {
  private state: State
  private readonly original: readonly Color[]
  private readonly journal: Journal

  constructor(globals: RecordList, journal: Journal) {
    this.original = readPalette(globals.first(Id.palette))
    this.state = { colors: this.original, free: [], custom: [] }
    this.journal = journal
  }

  get colors(): readonly Color[] {
    return this.state.colors
  }

  get freeCount(): number {
    return this.state.free.length
  }

  /** Declares that nothing refers to any entry but those with these indexes. */
  freeAllBut(indexes: readonly number[]): void {
    const positions = [...this.colors.keys()].slice(NAMED_ENTRIES)
    this.update({ free: positions.filter((position) => !indexes.includes(FIRST_INDEX + position)) })
  }

  replace(colors: readonly Color[]): void {
    this.update({ colors: DEFAULT_PALETTE.map((fallback, index) => checkedColor(colors[index] ?? fallback)) })
  }

  /** The index that shows `color` best. That entry then keeps its colour. */
  indexFor(color: Color): number {
    const { colors, free, custom } = this.state
    let position = nearestColor(colors, color)
    if (free.length > 0 && !passesFor(colors[position] as Color, color)) {
      position = this.nearestFree(color)
      this.update({ colors: colors.with(position, color), custom: [...custom, position] })
    }
    this.reserve(position)
    return FIRST_INDEX + position
  }

  isCustom(index: number): boolean {
    return this.state.custom.includes(index - FIRST_INDEX)
  }

  /** Keeps the entries that a number format names as [Color 1] to [Color 56]. */
  reserveNamedIn(formatString: string): void {
    for (const [, number] of formatString.matchAll(/\[color\s*(\d+)\]/gi)) this.reserve(Number(number) - 1)
  }

  write(globals: RecordList): void {
    if (this.colors !== this.original) globals.put(paletteRecord(this.colors))
  }

  /** Taking the most similar entry keeps Excel 2003's colour picker in order. */
  private nearestFree(color: Color): number {
    const { colors, free } = this.state
    const general = free.filter((position) => !isChartEntry(position))
    const candidates = general.length > 0 ? general : free
    const theirColors = candidates.map((position) => colors[position] as Color)
    return candidates[nearestColor(theirColors, color)] as number
  }

  private reserve(position: number): void {
    const { free } = this.state
    if (free.includes(position)) this.update({ free: free.filter((other) => other !== position) })
  }

  private update(changes: Partial<State>): void {
    this.journal.apply(
      replacement(this.state, { ...this.state, ...changes }, (state) => {
        this.state = state
      }),
    )
  }
}
