/** How the digits of a formatted number are written. */
export interface Numerals {
  readonly digits: string
  /** For those that spell a number out: the signs for 10, 100 and 1,000, then for 10^4, 10^8 and 10^12. */
  readonly units?: string
  /** Chinese marks a gap with a zero, and leaves out the one before a unit only in 10 to 19, or never. */
  readonly style?: 'chinese' | 'formal' | 'short' | 'full'
}

const WIDE = '０１２３４５６７８９'

/** [DBNum1] to [DBNum4] by language. */
const EAST_ASIAN: Readonly<Record<string, readonly Numerals[]>> = {
  ja: [
    { digits: '〇一二三四五六七八九', units: '十百千万億兆', style: 'short' },
    { digits: '〇壱弐参四伍六七八九', units: '拾百阡萬億兆', style: 'full' },
    { digits: WIDE, units: '十百千万億兆', style: 'short' },
  ],
  'zh-CN': [
    { digits: '〇一二三四五六七八九', units: '十百千万亿兆', style: 'chinese' },
    { digits: '零壹贰叁肆伍陆柒捌玖', units: '拾佰仟万亿兆', style: 'formal' },
    { digits: WIDE, units: '十百千万亿兆', style: 'formal' },
  ],
  'zh-TW': [
    { digits: '〇一二三四五六七八九', units: '十百千萬億兆', style: 'chinese' },
    { digits: '零壹貳參肆伍陸柒捌玖', units: '拾佰仟萬億兆', style: 'formal' },
    { digits: WIDE, units: '十百千萬億兆', style: 'formal' },
  ],
  ko: [
    { digits: '〇一二三四五六七八九', units: '十百千万億兆', style: 'full' },
    { digits: '零壹貳參四伍六七八九', units: '拾百阡萬億兆', style: 'full' },
    { digits: WIDE, units: '十百千万億兆', style: 'short' },
    { digits: '영일이삼사오육칠팔구', units: '십백천만억조', style: 'full' },
  ],
}

/** The zeros of the scripts that a language tag's top byte picks, from 2. Ethiopic has none. */
const SCRIPT_ZEROS = '٠۰०০੦૦୦௦౦೦൦๐໐༠၀0០᠐'
const FIRST_EAST_ASIAN = 0x1b

export function numeralsByCode(code: number): Numerals | undefined {
  if (code >= FIRST_EAST_ASIAN) return Object.values(EAST_ASIAN).flat()[code - FIRST_EAST_ASIAN]
  const zero = SCRIPT_ZEROS.charCodeAt(code - 2)
  return zero ? { digits: String.fromCharCode(...Array.from({ length: 10 }, (_, digit) => zero + digit)) } : undefined
}

/** Without a language, [DBNum] follows the edition of Excel. The simplified Chinese one is taken here. */
export function doubleByteNumerals(number: number, language = ''): Numerals | undefined {
  const edition = /^zh-(TW|HK|MO|Hant)/i.test(language) ? 'zh-TW' : (/^(ja|ko)\b/.exec(language)?.[0] ?? 'zh-CN')
  return EAST_ASIAN[edition]?.[number - 1]
}

/** Stands before a whole number that is to be spelled with units, rather than digit by digit. A noncharacter. */
export const SPELL_MARK = '\ufdd2'

function spell(whole: string, { digits, units = '', style }: Numerals): string {
  const marksGaps = style === 'chinese' || style === 'formal'
  let text = ''
  let hasGap = false
  for (let index = 0; index < whole.length; index++) {
    const [digit, power] = [Number(whole[index]), whole.length - 1 - index]
    const unit = units.charAt((power % 4) - 1)
    if (digit === 0) hasGap = true
    else {
      const dropsOne =
        digit === 1 && unit !== '' && (style === 'short' || (style === 'chinese' && index === 0 && power % 4 === 1))
      text += (hasGap && marksGaps ? digits.charAt(0) : '') + (dropsOne ? '' : digits.charAt(digit)) + unit
      hasGap = false
    }
    if (power % 4 === 0 && power > 0 && Number(whole.slice(Math.max(0, index - 3), index + 1)) > 0) {
      text += units.charAt(2 + power / 4)
      hasGap = false
    }
  }
  return text
}

export function withNumerals(text: string, numerals: Numerals): string {
  return text
    .replace(new RegExp(`${SPELL_MARK}([1-9]\\d{0,15})?`, 'g'), (_, whole?: string) =>
      whole ? spell(whole, numerals) : '',
    )
    .replace(/\d/g, (digit) => numerals.digits.charAt(Number(digit)))
}
