import type { Color } from '../../model/color.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

// Each check turns one property of a caller's patch into the file's number for it, and passes undefined through.

function refuse(property: string, value: unknown, expected: string): never {
  throw new WorkbookError('invalid-argument', `${property} cannot be ${JSON.stringify(value)}: it must be ${expected}.`)
}

export function checkedInteger(
  property: string,
  value: number | undefined,
  min: number,
  max: number,
): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return value
  return refuse(property, value, `a whole number from ${min} to ${max}`)
}

export function checkedChoice(
  property: string,
  value: string | undefined,
  choices: readonly string[] | Readonly<Record<string, number>>,
): number | undefined {
  if (value === undefined) return undefined
  const numbers = new Map(
    Array.isArray(choices) ? choices.map((choice, index) => [choice, index]) : Object.entries(choices),
  )
  return numbers.get(value) ?? refuse(property, value, `one of ${[...numbers.keys()].join(', ')}`)
}

export function checkedColor(color: Color): Color {
  if (color === 'auto') return color
  return /^#[0-9a-f]{6}$/i.test(color)
    ? (color.toUpperCase() as Color)
    : refuse('A colour', color, "'#RRGGBB' or 'auto'")
}

export function checkedText(property: string, text: string, maxLength: number): string {
  if (typeof text === 'string' && text.length >= 1 && text.length <= maxLength) return text
  return refuse(property, text, `text of 1 to ${maxLength} characters`)
}

/** Catches a misspelt property, which would otherwise do nothing without a word. */
export function checkProperties(patch: object, model: object, path: string): void {
  if (typeof patch !== 'object' || patch === null) refuse(path, patch, 'an object')
  for (const [name, value] of Object.entries(patch)) {
    const expected: unknown = model[name as keyof object]
    if (!Object.hasOwn(model, name)) {
      throw new WorkbookError(
        'invalid-argument',
        `${path} has no property "${name}". It has ${Object.keys(model).join(', ')}.`,
      )
    }
    if (value === undefined) continue
    if (typeof expected === 'object' && expected) checkProperties(value, expected, `${path}.${name}`)
    if (typeof expected === 'boolean' && typeof value !== 'boolean') refuse(`${path}.${name}`, value, 'true or false')
  }
}

export function tableFull(what: string, limit: number): WorkbookError {
  return new WorkbookError(
    'table-full',
    `This workbook already has as many ${what} as an .xls file can hold (${limit.toLocaleString('en-US')}).`,
  )
}
