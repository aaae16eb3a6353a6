import { type Token, tokenize } from 'numfmt'

const TESTS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}

/** One of the parts that semicolons divide a format into. */
export interface Section {
  /** Without its condition. */
  readonly pattern: string
  readonly holds: ((value: number) => boolean) | undefined
}

function sectionOf(tokens: readonly Token[]): Section {
  const condition = tokens.find(({ type }) => type === 'CONDITION')
  const [, operator = '', limit] = /^([<=>]+)(.*)/.exec(condition?.value ?? '') ?? []
  const test = TESTS[operator]
  return {
    pattern: tokens.map((token) => (token === condition ? '' : token.raw)).join(''),
    holds: test && ((value) => test(value, Number(limit))),
  }
}

/** The sections that can show a number. */
export function numberSections(pattern: string): Section[] {
  const groups: Token[][] = [[]]
  for (const token of tokenize(pattern)) {
    if (token.type === 'BREAK') groups.push([])
    else groups.at(-1)?.push(token)
  }
  return groups
    .slice(0, 3)
    .filter((tokens) => !tokens.some(({ type }) => type === 'TEXT'))
    .map(sectionOf)
}

/** The section that shows a number; undefined if the conditions leave it none. */
export function sectionFor(sections: readonly Section[], value: number): Section | undefined {
  const [first, second, third] = sections
  if (first?.holds ? first.holds(value) : !second || value > 0 || (value === 0 && !third && !second.holds)) return first
  return (second?.holds ? second.holds(value) : value < 0 || !third) ? second : third
}
