/** Our names for the values of something, and what an .xlsx file calls them. */
export interface Terms<Ours extends string> {
  /** The file's word for a value. */
  readonly write: (ours: Ours) => string
  /** Our name for a word of the file; undefined for one that is not known. */
  readonly read: (theirs: string | undefined) => Ours | undefined
}

/** Where two of our names share a word, it is read as the first. `synonyms` are further words that are only read. */
export function terms<Ours extends string>(
  words: Readonly<Record<Ours, string>>,
  synonyms: Readonly<Record<string, NoInfer<Ours>>> = {},
): Terms<Ours> {
  const ours = new Map<string | undefined, Ours>(Object.entries(synonyms))
  for (const name of (Object.keys(words) as Ours[]).reverse()) ours.set(words[name], name)
  return { write: (name) => words[name], read: (theirs) => ours.get(theirs) }
}

/** Terms that are the same in the file, but for `exceptions`. */
export function sameTerms<Ours extends string>(
  names: readonly Ours[],
  exceptions: Readonly<Partial<Record<NoInfer<Ours>, string>>> | undefined = undefined,
): Terms<Ours> {
  return terms(Object.fromEntries(names.map((name) => [name, exceptions?.[name] ?? name])) as Record<Ours, string>)
}
