import { isValidFormat, type Token } from 'numfmt'
import { dateFromSerial, serialFromDate } from '../dates.ts'
import { Calendar } from './languages.ts'
import { SPELL_MARK } from './numerals.ts'
import type { RegionalFormat } from './regional.ts'

interface Era {
  readonly firstDay: number
  readonly firstYear: number
  /** For g, gg and ggg. */
  readonly names: readonly string[]
}

function era(year: number, month: number, day: number, ...names: string[]): Era {
  return { firstDay: serialFromDate(year, month, day, false), firstYear: year, names }
}

/** Newest first. */
const JAPAN = [
  era(2019, 5, 1, 'R', '令', '令和'),
  era(1989, 1, 8, 'H', '平', '平成'),
  era(1926, 12, 25, 'S', '昭', '昭和'),
  era(1912, 7, 30, 'T', '大', '大正'),
  era(1868, 1, 1, 'M', '明', '明治'),
]
const TAIWAN = [era(1912, 1, 1, '民國', '民國', '中華民國')]
const KOREA = [{ firstDay: 0, firstYear: -2332, names: ['단기', '단기', '단기'] }]

function erasOf({ language = '', calendar }: RegionalFormat): readonly Era[] | undefined {
  if (calendar === Calendar.japanese || /^ja\b/.test(language)) return JAPAN
  if (calendar === Calendar.taiwanese || language === 'zh-TW') return TAIWAN
  return calendar === Calendar.korean ? KOREA : undefined
}

const isEraCode = ({ type, raw }: Token): boolean => type === 'DATETIME' && /^[eg]/i.test(raw)

/** numfmt knows no eras. For a format that has them, this gives the pattern with a serial's era written out in it. */
export function eraWriter(regional: RegionalFormat): ((serial: number) => string | undefined) | undefined {
  const { tokens, digits } = regional
  const eras = erasOf(regional)
  if (!eras || !tokens.some(isEraCode)) return undefined
  return (serial) => {
    const current = eras.find(({ firstDay }) => serial >= firstDay)
    const spell = (token: Token): string => {
      if (!current || !isEraCode(token)) return token.raw
      const year = String(dateFromSerial(serial, false).year - current.firstYear + 1)
      const { length } = token.raw
      return `"${token.raw.startsWith('e') ? (digits?.units ? SPELL_MARK : '') + year.padStart(Math.min(length, 2), '0') : current.names[Math.min(length, 3) - 1]}"`
    }
    const pattern = tokens.map(spell).join('')
    return isValidFormat(pattern) ? pattern : undefined
  }
}
