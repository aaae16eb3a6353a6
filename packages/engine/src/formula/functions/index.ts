import { ANNUITIES } from './annuities.ts'
import { BILLS } from './bills.ts'
import { BONDS } from './bonds.ts'
import { CHARACTERS } from './characters.ts'
import { COMPLEX_NUMBERS } from './complex.ts'
import { CONDITIONAL } from './conditional.ts'
import { DATABASE } from './database.ts'
import { DATES } from './dates.ts'
import type { FunctionDefinition } from './definition.ts'
import { DEPRECIATION } from './depreciation.ts'
import { DISCRETE_DISTRIBUTIONS } from './discrete-distributions.ts'
import { DISTRIBUTIONS } from './distributions.ts'
import { ENGINEERING } from './engineering.ts'
import { FORMATTING } from './formatting.ts'
import { HYPOTHESIS_TESTS } from './hypothesis-tests.ts'
import { INFORMATION } from './information.ts'
import { LOGIC } from './logic.ts'
import { LOOKUP } from './lookup.ts'
import { MATH } from './math.ts'
import { MATRICES } from './matrices.ts'
import { NUMERALS } from './numerals.ts'
import { RANKS } from './ranks.ts'
import { REFERENCES } from './references.ts'
import { REGRESSION } from './regression.ts'
import { NEW_NAMES } from './renamed.ts'
import { RESHAPING } from './reshaping.ts'
import { SORTING } from './sorting.ts'
import { SPLITTING } from './splitting.ts'
import { STATISTICS } from './statistics.ts'
import { SUBTOTALS } from './subtotals.ts'
import { TEXTS } from './text.ts'
import { TRIGONOMETRY } from './trigonometry.ts'
import { UNCOMPUTED } from './uncomputed.ts'
import { WORKDAYS } from './workdays.ts'

export {
  type FunctionDefinition,
  type OperandClass,
  type Parameter,
  parameterAt,
  passesArraysOn,
} from './definition.ts'

function family(...groups: (readonly FunctionDefinition[])[]): readonly FunctionDefinition[] {
  return groups.flat().flatMap((definition): FunctionDefinition[] => {
    const name = NEW_NAMES[definition.name]
    const maxArgs = definition.maxArgs - Math.sign(definition.repeats)
    return name ? [definition, { ...definition, name, maxArgs, id: undefined, origin: 'future' }] : [definition]
  })
}

/** The functions of worksheets. */
export const FAMILIES = {
  Maths: family(MATH, TRIGONOMETRY, MATRICES, CONDITIONAL, SUBTOTALS),
  Statistics: family(STATISTICS, RANKS, REGRESSION, DISTRIBUTIONS, DISCRETE_DISTRIBUTIONS, HYPOTHESIS_TESTS),
  Financial: family(ANNUITIES, DEPRECIATION, BONDS, BILLS),
  'Date and time': family(DATES, WORKDAYS),
  Text: family(TEXTS, CHARACTERS, FORMATTING, SPLITTING),
  Lookup: family(LOOKUP, REFERENCES),
  Arrays: family(RESHAPING, SORTING),
  Logical: family(LOGIC),
  Information: family(INFORMATION),
  Database: family(DATABASE),
  Engineering: family(ENGINEERING, COMPLEX_NUMBERS, NUMERALS),
} as const

const FUNCTIONS: readonly FunctionDefinition[] = [...Object.values(FAMILIES).flat(), ...UNCOMPUTED]

const BY_ID = new Map(FUNCTIONS.map((definition) => [definition.id, definition]))
const BY_NAME = new Map(FUNCTIONS.map((definition) => [definition.name, definition]))

export const functionById = (id: number): FunctionDefinition | undefined => BY_ID.get(id)

/** Takes a name in any case, with or without the _xlfn. that a file puts before it. */
export function functionByName(name: string): FunctionDefinition | undefined {
  return BY_NAME.get(name.toUpperCase().replace(/^_XLFN\.(_XLWS\.)?/, ''))
}
