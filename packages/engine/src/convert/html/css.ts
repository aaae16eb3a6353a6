import type { Attributes } from '../markup.ts'

export type Declarations = ReadonlyMap<string, string>

/** Removes quotes and escapes. Excel's hexadecimal escapes have exactly four digits, and a space after one is text. */
export function unquote(value: string): string {
  return value
    .replace(/^(["'])(.*)\1$/s, '$2')
    .replace(/\\([\da-f]{4}|.)/gis, (_, escaped: string) =>
      escaped.length > 1 ? String.fromCharCode(Number.parseInt(escaped, 16)) : escaped,
    )
}

/** The parts of a value such as '1px solid rgb(0, 0, 0)'. */
export const wordsOf = (value: string): string[] => value.match(/\w+\([^)]*\)|\S+/g) ?? []

/** Cuts at each `separator` that stands outside quotes and is not escaped. */
function splitOutsideQuotes(text: string, separator: string): string[] {
  const pieces: string[] = []
  let start = 0
  let quote = ''
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '\\') at++
    else if (quote) quote = character === quote ? '' : quote
    else if (character === '"' || character === "'") quote = character
    else if (character === separator) {
      pieces.push(text.slice(start, at))
      start = at + 1
    }
  }
  return [...pieces, text.slice(start)]
}

// No property that we read comes near it, and it keeps the patterns that read values quick.
const LONGEST_VALUE = 2000
export const MOST_DECLARATIONS = 200

export function parseDeclarations(text: string): Declarations {
  const declarations = new Map<string, string>()
  for (const declaration of splitOutsideQuotes(text, ';').slice(0, MOST_DECLARATIONS)) {
    const colon = declaration.indexOf(':')
    if (colon < 0 || declaration.length > LONGEST_VALUE) continue
    const value = declaration.slice(colon + 1).replace(/!important/i, '')
    declarations.set(declaration.slice(0, colon).trim().toLowerCase(), value.trim())
  }
  return declarations
}

interface Rule {
  /** For each step of the selector, outermost first: the tag, '.class' and '#id' that an element must have. */
  readonly steps: readonly (readonly string[])[]
  readonly rank: number
  readonly declarations: Declarations
}

const LONGEST_SELECTOR = 200
const MOST_RULES_PER_SELECTOR = 200

/** An element's tag, '.class' and '#id', in lower case. */
export function simpleSelectorsOf(tag: string, attributes: Attributes): string[] {
  const classes = (attributes.class ?? '').slice(0, LONGEST_VALUE).split(/\s+/).filter(Boolean)
  const simpleSelectors = [tag, ...classes.map((name) => `.${name}`), ...(attributes.id ? [`#${attributes.id}`] : [])]
  return simpleSelectors.map((simple) => simple.toLowerCase())
}

/** A page's style rules. Selectors may use tags, classes, ids and ancestors; other rules are passed over. */
export class StyleSheet {
  private readonly rulesBySelector = new Map<string, Rule[]>()
  private readonly simpleSelectors = new Set<string>()
  private count = 0

  mentions(simple: string): boolean {
    return this.simpleSelectors.has(simple)
  }

  add(css: string): void {
    const bare = css.replace(/\/\*.*?(?:\*\/|$)|<!--|-->/gs, '')
    let isInAtRule = false
    for (const block of bare.split('}')) {
      const [selectors = '', body, nested] = block.split('{')
      // An at-rule such as @media holds blocks of its own, and ends with a lone brace.
      isInAtRule = nested !== undefined || (isInAtRule && body !== undefined)
      if (isInAtRule || body === undefined) continue
      const declarations = parseDeclarations(body)
      for (const selector of selectors.split(',')) this.addRule(selector.trim().toLowerCase(), declarations)
    }
  }

  private addRule(selector: string, declarations: Declarations): void {
    if (selector.length > LONGEST_SELECTOR || !/^[\w\s.#>-]+$/.test(selector)) return
    const steps = selector.split(/[\s>]+/).map((step) => step.split(/(?=[.#])/))
    const weight = steps
      .flat()
      .reduce((sum, simple) => sum + (simple[0] === '#' ? 10_000 : simple[0] === '.' ? 100 : 1), 0)
    for (const mentioned of steps.flat()) this.simpleSelectors.add(mentioned)
    const simple = steps.at(-1)?.at(-1) ?? ''
    const rules = this.rulesBySelector.get(simple) ?? []
    rules.push({ steps, rank: weight * 2 ** 30 + this.count++, declarations })
    this.rulesBySelector.set(simple, rules.slice(-MOST_RULES_PER_SELECTOR))
  }

  /** What the rules say about an element that these simple selectors match, the weakest first. */
  match(own: readonly string[], ancestors: readonly (readonly string[])[]): Declarations[] {
    const applies = ({ steps }: Rule): boolean => {
      let step = 0
      for (const simpleSelectors of ancestors)
        if (step < steps.length - 1 && steps[step]?.every((simple) => simpleSelectors.includes(simple))) step++
      return step === steps.length - 1 && (steps[step] ?? []).every((simple) => own.includes(simple))
    }
    return own
      .flatMap((simple) => this.rulesBySelector.get(simple) ?? [])
      .filter(applies)
      .sort((a, b) => a.rank - b.rank)
      .map((rule) => rule.declarations)
  }
}

const PIXELS_PER_UNIT: Readonly<Record<string, number>> = { px: 1, pt: 4 / 3, in: 96, cm: 37.8, mm: 3.78, em: 13 }

/** An absolute length in pixels. */
export function parseLength(text: string | undefined): number | undefined {
  const [, amount, unit = 'px'] = /^(\d{1,5}(?:\.\d+)?|\.\d+)(px|pt|in|cm|mm|em)?$/i.exec(text?.trim() ?? '') ?? []
  return amount === undefined ? undefined : Number(amount) * (PIXELS_PER_UNIT[unit.toLowerCase()] ?? 1)
}
