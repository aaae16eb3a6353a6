import { isValidFormat, type Token } from 'numfmt'
import { dateFromSerial, serialFromDate } from '../dates.ts'

interface Era {
  readonly firstDay: number
  readonly firstYear: number
  /** For g, gg and ggg. */
  readonly names: readonly string[]
}

function era(year: number, month: number, day: number, ...names: string[]): Era {
  return { firstDay: serialFromDate(year, month, day, false), firstYear: year, names }
}

/** Newest first, by the language code in a format such as `[$-411]ggge"年"`: Japan's and Taiwan's. */
const ERAS = new Map<string, readonly Era[]>([
  [
    '411',
    [
      era(2019, 5, 1, 'R', '令', '令和'),
      era(1989, 1, 8, 'H', '平', '平成'),
      era(1926, 12, 25, 'S', '昭', '昭和'),
      era(1912, 7, 30, 'T', '大', '大正'),
      era(1868, 1, 1, 'M', '明', '明治'),
    ],
  ],
  ['404', [era(1912, 1, 1, '民國', '民國', '中華民國')]],
])

const isEraCode = ({ type, raw }: Token): boolean => type === 'DATETIME' && /^[eg]/i.test(raw)

/** numfmt knows no eras. For a format that has them, this gives the pattern with a serial's era written out in it. */
export function eraWriter(tokens: readonly Token[]): ((serial: number) => string | undefined) | undefined {
  const language = tokens
    .find(({ type }) => type === 'LOCALE')
    ?.value.replace('ja-JP', '411')
    .match(/411|404/)?.[0]
  const eras = ERAS.get(language ?? '')
  if (!eras || !tokens.some(isEraCode)) return undefined
  return (serial) => {
    const current = eras.find(({ firstDay }) => serial >= firstDay)
    const spell = (token: Token): string => {
      if (!current || !isEraCode(token)) return token.raw
      const year = String(dateFromSerial(serial, false).year - current.firstYear + 1)
      const { length } = token.raw
      return `"${token.raw.startsWith('e') ? year.padStart(Math.min(length, 2), '0') : current.names[Math.min(length, 3) - 1]}"`
    }
    const pattern = tokens.map(spell).join('')
    return isValidFormat(pattern) ? pattern : undefined
  }
}
