import type { CellFormat } from '../../model/format.ts'
import { type CellRange, rangeName } from '../../model/range.ts'
import type { Difference } from './difference.ts'

export type Description = Pick<Difference, 'subject' | 'before' | 'after'>

/** What people call the properties whose own names would not do. */
const LABELS: Readonly<Record<string, string>> = {
  'font name': 'font',
  'font height': 'font size',
  'format string': 'number format',
  'quote prefix': 'leading apostrophe',
}

const MOST_NAMED = 6

export const capitalized = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1)

const isRange = (value: object): value is CellRange =>
  'top' in value && 'right' in value && Object.values(value).every(Number.isInteger)

function flatten(value: unknown, path: string, into: Map<string, string>): Map<string, string> {
  if (typeof value === 'boolean') return into.set(path, value ? 'yes' : 'no')
  if (typeof value !== 'object' || value === null)
    return value === undefined || value === null ? into : into.set(path, String(value))
  if (value instanceof Date) return into.set(path, value.toISOString())
  if (isRange(value) && !path.endsWith('margins')) return into.set(path, rangeName(value))
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object' || (item && isRange(item))))
    return into.set(path, value.map((item) => [...flatten(item, '', new Map()).values()].join(' ')).join(', '))
  for (const [key, inner] of Object.entries(value)) {
    const words = Array.isArray(value)
      ? Number(key) + 1
      : key === 'options'
        ? ''
        : key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    flatten(inner, `${path} ${words}`.trim(), into)
  }
  return into
}

/** Names the properties in which two plain objects differ, with their values. Undefined if there is none. */
export function describeChange(earlier: object | undefined, later: object | undefined): Description | undefined {
  if (JSON.stringify(earlier) === JSON.stringify(later)) return undefined
  const [before, after] = [flatten(earlier, '', new Map()), flatten(later, '', new Map())]
  const all = [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path))
  const paths = all.slice(0, MOST_NAMED)
  if (paths.length === 0) return undefined
  const subject = paths
    .map((path) => LABELS[path] ?? path.replace(/^borders (.*)/, 'border $1').replace(/color/g, 'colour'))
    .join(', ')
  const valuesIn = (values: Map<string, string>): string => paths.map((path) => values.get(path) || 'none').join(', ')
  return {
    subject: capitalized(subject) + (all.length > paths.length ? ` and ${all.length - paths.length} more` : ''),
    before: valuesIn(before),
    after: valuesIn(after),
  }
}

/** A format in the units that people use. */
export function readableFormat(format: CellFormat): object {
  const { height, weight } = format.font
  return {
    ...format,
    font: { ...format.font, height: height / 20, weight: { 400: 'normal', 700: 'bold' }[weight] ?? weight },
  }
}
