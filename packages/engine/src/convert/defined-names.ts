import type { FormulaSite } from '../formula/site.ts'
import { compileFormula } from '../formula/syntax/compile.ts'
import type { FormulaCode } from '../model/cell-formula.ts'
import { type Conversion, unlessRefused } from '../model/conversion/conversion.ts'
import { BUILT_IN_NAMES, type DefinedName, NO_CODE } from '../model/links.ts'

/** A defined name as a file gives it. */
export interface NameSource {
  readonly name: string
  readonly text: string
  /** The index of the sheet that it is local to. */
  readonly sheet?: number | undefined
  readonly hidden?: boolean
}

type Compile = (text: string, site: FormulaSite) => FormulaCode

const fromR1C1: Compile = (text, site) => compileFormula(text, site, 'name', { notation: 'R1C1' })

/**
 * All are declared before any is compiled, since one may use another. Of two with one name, the later counts.
 * Gives those whose formulas could not be converted.
 */
export function defineNames(
  { book, notices }: Conversion,
  listed: readonly NameSource[],
  compile: Compile = fromR1C1,
): string[] {
  const lost: string[] = []
  const sources = new Map<string, { name: DefinedName; text: string }>()
  for (const { name, text, sheet, hidden = false } of listed) {
    const defined = { name, builtIn: BUILT_IN_NAMES.includes(name), sheet, hidden, code: NO_CODE }
    if (/^[\p{L}_\\][\p{L}\p{N}\p{M}_.\\?]{0,254}$/u.test(name))
      sources.set(`${sheet} ${name.toUpperCase()}`, { name: defined, text })
    else notices.changed('name', name.slice(0, 60))
  }
  if (sources.size === 0) return lost
  book.update({ names: [...sources.values()].map(({ name }) => name) })
  const compiled = [...sources.values()].map(({ name, text }): DefinedName => {
    // A reference that names no sheet means the name's own, or else the only one.
    const site = { book, sheet: book.sheets[name.sheet ?? (book.sheets.length === 1 ? 0 : -1)], row: 0, col: 0 }
    const code = unlessRefused(() => compile(text, site))
    if (!code) lost.push(name.name)
    return { ...name, code: code ?? compileFormula('#REF!', site, 'name') }
  })
  book.update({ names: [...compiled, ...book.parts.names.slice(compiled.length)] })
  for (const name of lost) notices.changed('name', name)
  return lost
}
