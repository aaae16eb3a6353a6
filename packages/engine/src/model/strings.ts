/** From character `start` on, text is in the font with this index. */
export interface FontRun {
  readonly start: number
  readonly font: number
}

/** A workbook's shared strings. Entries are only ever added, so an index stays valid until it is undone. */
export interface StringTable {
  text(index: number): string
  runs(index: number): readonly FontRun[] | undefined
  /** The index of this text, added only if it is new. It can take over the phonetics of another entry. */
  add(text: string, runs?: readonly FontRun[], phoneticsOf?: number): number
}
