import { getLocale, type LocaleData } from 'numfmt'

/** By the low ten bits of a Windows language id ([MS-LCID] 2.2), from 1. A dash marks a number that is not in use. */
const PRIMARY_LANGUAGES =
  `ar bg ca zh cs da de el en es fi fr he hu is it ja ko nl nb pl pt rm ro ru hr sk sq sv th tr ur
  id uk be sl et lv lt tg fa vi hy az eu hsb mk st ts tn ve xh zu af ka fo hi mt se ga yi ms kk ky sw tk uz tt bn pa gu or
  ta te kn ml as mr sa mn bo cy km lo my gl kok mni sd syr si chr iu am tzm ks ne fy ps fil dv bin ff ha ibb yo qu nso ba
  lb kl ig kr om ti gn haw la so ii pap arn - moh - br - ug mi oc co gsw sah quc rw wo - - - prs - - - - gd ckb`.split(
    /\s+/,
  )

/** The ids whose country or script changes the names, or whose language shares its number with another. */
const VARIANTS: Readonly<Record<number, string>> = {
  1028: 'zh-TW',
  2052: 'zh-CN',
  3076: 'zh-HK',
  4100: 'zh-CN',
  5124: 'zh-HK',
  1046: 'pt-BR',
  3079: 'de-AT',
  2068: 'nn',
  2074: 'sr-Latn',
  6170: 'sr-Latn',
  9242: 'sr-Latn',
  11290: 'sr-Latn',
  3098: 'sr-Cyrl',
  7194: 'sr-Cyrl',
  10266: 'sr-Cyrl',
  12314: 'sr-Cyrl',
  5146: 'bs',
  8218: 'bs-Cyrl',
  2092: 'az-Cyrl',
  2094: 'dsb',
  2115: 'uz-Cyrl',
  2118: 'pa-Arab',
  2049: 'ar-IQ',
  5121: 'ar-DZ',
  6145: 'ar-MA',
  7169: 'ar-TN',
  10241: 'ar-SY',
  11265: 'ar-JO',
  12289: 'ar-LB',
  9275: 'smn',
  3153: 'dz',
}

/** What the tag in a format such as `[$-107041E]` or `[$€-th-TH,107]` asks for. */
export interface FormatLanguage {
  readonly language: string | undefined
  readonly calendar: number
  readonly numerals: number
}

export const Calendar = { japanese: 3, taiwanese: 4, korean: 5, hijri: 6, buddhist: 7 } as const

export function readLanguageTag(tag: string): FormatLanguage {
  const [, name = '', options = '0'] = /^[^-]*-([^,]*)(?:,([\da-f]{1,4})$)?/i.exec(tag) ?? []
  if (!/^[\da-f]{3,8}$/i.test(name)) {
    const code = Number.parseInt(options, 16)
    return {
      language: /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}\b)?/i.exec(name)?.[0],
      calendar: code & 0xff,
      numerals: code >> 8,
    }
  }
  const code = Number.parseInt(name, 16)
  const language = VARIANTS[code & 0xffff] ?? PRIMARY_LANGUAGES[(code & 0x3ff) - 1]
  return { language: language === '-' ? undefined : language, calendar: (code >> 16) & 0xff, numerals: code >>> 24 }
}

function namesFromIntl(language: string): Partial<LocaleData> | undefined {
  if (Intl.DateTimeFormat.supportedLocalesOf(language).length === 0) return undefined
  const list = (count: number, options: Intl.DateTimeFormatOptions): string[] => {
    const { format } = new Intl.DateTimeFormat(language, {
      ...options,
      calendar: 'gregory',
      numberingSystem: 'latn',
      timeZone: 'UTC',
    })
    // 1 January 2023 was a Sunday.
    return Array.from({ length: count }, (_, index) =>
      format(options.month ? Date.UTC(2023, index) : Date.UTC(2023, 0, index + 1)),
    )
  }
  return {
    mmmm: list(12, { month: 'long' }),
    mmm: list(12, { month: 'short' }),
    dddd: list(7, { weekday: 'long' }),
    ddd: list(7, { weekday: 'short' }),
  } as Partial<LocaleData>
}

/** The names of months and days. numfmt has Excel's own for some seventy languages; Intl supplies the others. */
export function namesIn(language: string): Partial<LocaleData> | undefined {
  // numfmt would take a short tag such as 'fa' for a number.
  const known = getLocale(language.includes('-') ? language.split('-', 2).join('-') : `${language}-ZZ`)
  const differs = /-[a-z]{4}\b|^de-AT|^ar-/i.test(language)
  return known && !differs ? known : { ...known, ...namesFromIntl(language) }
}
