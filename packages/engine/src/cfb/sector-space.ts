/** Stands in a table where the file no longer has it. The format reserves this value. */
export const LOST_LINK = 0xfffffffb

/** Bytes cut into sectors, and the table that chains them: a file and its FAT, or the mini stream and the mini FAT. */
export class SectorSpace {
  /** Whether a chain was followed where its links are lost. */
  guessed = false
  private readonly bytes: Uint8Array
  private readonly sectorSize: number
  private readonly table: Uint32Array
  private readonly tableSectors: ReadonlySet<number>
  /** For each sector, the last walk that passed it. A walk that meets its own mark is in a loop. */
  private readonly marks: Uint32Array
  private walks = 0
  /** Chains may share sectors, but not so often that a small file could fill the memory. */
  private stepsLeft: number

  constructor(bytes: Uint8Array, sectorSize: number, table: Uint32Array, tableSectors = new Set<number>()) {
    this.bytes = bytes
    this.sectorSize = sectorSize
    this.table = table
    this.tableSectors = tableSectors
    this.marks = new Uint32Array(Math.ceil(bytes.length / sectorSize))
    this.stepsLeft = this.marks.length * 4
  }

  /** Up to `size` bytes of the chain from `start`: fewer if it breaks off. A chain in one piece comes as a view. */
  read(start: number, size = Infinity): Uint8Array {
    const runs = this.runs(start, size).map(([from, to]) => this.bytes.subarray(from, to))
    if (runs.length === 1 && runs[0]) return runs[0]
    const joined = new Uint8Array(runs.reduce((total, run) => total + run.length, 0))
    let at = 0
    for (const run of runs) {
      joined.set(run, at)
      at += run.length
    }
    return joined
  }

  private runs(start: number, size: number): [from: number, to: number][] {
    const runs: [number, number][] = []
    const walk = ++this.walks
    let left = size
    for (let sector = start; left > 0 && sector < this.marks.length; sector = this.next(sector)) {
      if (this.marks[sector] === walk || this.stepsLeft-- <= 0) break
      this.marks[sector] = walk
      const from = sector * this.sectorSize
      const to = from + Math.min(left, this.sectorSize)
      const last = runs.at(-1)
      if (last?.[1] === from) last[1] = to
      else runs.push([from, to])
      left -= to - from
      // What follows a sector that is cut short would land at the wrong offset.
      if (left === 0 || to > this.bytes.length) break
    }
    return runs
  }

  /** A lost link is taken to lead to the next sector of data, since writers mostly fill one after another. */
  private next(sector: number): number {
    const link = this.table[sector] ?? LOST_LINK
    if (link !== LOST_LINK) return link
    let next = sector + 1
    while (this.tableSectors.has(next) && this.stepsLeft-- > 0) next++
    this.guessed ||= next < this.marks.length
    return next
  }
}
