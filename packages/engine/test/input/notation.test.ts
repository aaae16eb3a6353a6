import { describe, expect, test } from 'vitest'
import {
  displayValue,
  formatStringFromLocale,
  formatStringToLocale,
  formulaFromLocale,
  formulaToLocale,
  localeFor,
  US_LOCALE,
  Workbook,
} from '../../src/index.ts'
import { bookWith, refusal } from '../support/books.ts'
import { corpusBytes, corpusNames, lacks } from '../support/outside.ts'

const [GERMAN, FRENCH] = ['de-DE', 'fr-FR'].map((tag) => ({ ...localeFor(tag), localFormulas: true }))

describe('formulas', () => {
  test.each([
    ['=SUM(1.5,2)', '=SUM(1,5;2)'],
    ['=IF(A1>0.5,"a,b;1.5",1.5E-7)', '=IF(A1>0,5;"a,b;1.5";1,5E-7)'],
    ["=SUM('Q1, 2.5'!A1,Tax.2,$B$1,1:3,5)", "=SUM('Q1, 2.5'!A1;Tax.2;$B$1;1:3;5)"],
    ['=STDEV.S((A1,B2),,.5)', '=STDEV.S((A1;B2);;,5)'],
    ['=SUM({1.5,2;TRUE,"}"},2.5)', '=SUM({1,5.2;TRUE."}"};2,5)'],
    ['{=SUM(A1:A2*1.5,{1,2})}', '{=SUM(A1:A2*1,5;{1.2})}'],
    ['=[a,b.xls]S!A1*1.125', '=[a,b.xls]S!A1*1,125'],
  ])('%s is %s in German', (english, german) => {
    expect([formulaToLocale(english, GERMAN), formulaFromLocale(german, GERMAN)]).toEqual([german, english])
    expect(formulaFromLocale(formulaToLocale(english, FRENCH), FRENCH)).toBe(english)
    expect([formulaToLocale(english, US_LOCALE), formulaFromLocale(german, US_LOCALE)]).toEqual([english, german])
  })

  test.each(['=IF(A1>1,2,3)', '=ROUND(A1,2)', '=SUM(1.5,2)', '=MAX(1,2.5)', '=A1*1.19', '=SUM(1,3:5)', '={1,2,3}'])(
    '%s can only be English, and is taken so',
    (formula) => expect(formulaFromLocale(formula, GERMAN)).toBe(formula),
  )

  test('are typed, shown and replaced in the notation only where the locale asks for it', () => {
    const { book, sheet } = bookWith()
    sheet.range('A1').enter('=SUM(1,5;2)', { locale: GERMAN })
    sheet.range('A2').enter('=SUM(1,5)', { locale: localeFor('de-DE') })
    sheet.range('A3').enter('-A1*0,5', { locale: GERMAN })
    sheet.setArrayFormula('A4', '=SUM(A1:A2*1.5,1)')
    expect([0, 1, 2].map((row) => sheet.cell(row, 0).value)).toEqual([3.5, 6, -1.75])
    expect([sheet.cell(0, 0).formula, sheet.range('A1').editText(GERMAN)]).toEqual(['=SUM(1.5,2)', '=SUM(1,5;2)'])
    expect(book.search.replace({ text: '1,5;', locale: GERMAN }, '2,5;')).toBe(2)
    expect([0, 3].map((row) => sheet.cell(row, 0).formula)).toEqual(['=SUM(2.5,2)', '{=SUM(A1:A2*2.5,1)}'])
  })

  test('that mix notations or are in doubt are refused, in the user’s terms', () => {
    const enter = (text: string) => () => bookWith().sheet.range('A1').enter(text, { locale: GERMAN })
    expect(enter('=SUM(1,2,3;4)')).toThrow('semicolons')
    expect(enter('=1.000*2')).toThrow('thousands')
    expect(enter('=SUM(1 2)')).not.toThrow('","')
    expect(refusal(enter('=SUM(1;2;'))).toBe('invalid-formula')
  })
})

describe('format strings', () => {
  test.each([
    ['#,##0.00', '#.##0,00', '# ##0,00'],
    ['0.0,, "Mio., ca.";[Red]-0.0', '0,0.. "Mio., ca.";[Red]-0,0', '0,0.. "Mio., ca.";[Red]-0,0'],
    ['[>1.5]0.00E+00;# ??/??', '[>1,5]0,00E+00;# ??/??', '[>1,5]0,00E+00;# ??/??'],
    ['dd\\.mm\\.yyyy hh:mm', 'TT.MM.JJJJ hh:mm', 'jj\\.mm\\.aaaa hh:mm'],
    ['dddd, d mmmm "Tag" h:mm AM/PM', 'TTTT, T MMMM "Tag" h:mm AM/PM', 'jjjj, j mmmm "Tag" h:mm AM/PM'],
    ['[h]:mm:ss.00', '[h]:mm:ss,00', '[h]:mm:ss,00'],
    ['General', 'General', 'General'],
    ['0.0 t', '0,0 t', '0,0 t'],
  ])('%s is %s in German and %s in French', (english, german, french) => {
    expect([formatStringToLocale(english, GERMAN), formatStringToLocale(english, FRENCH)]).toEqual([german, french])
    expect([formatStringFromLocale(german, GERMAN), formatStringFromLocale(french, FRENCH)]).toEqual([english, english])
    expect([formatStringToLocale(english, US_LOCALE), formatStringFromLocale(german, US_LOCALE)]).toEqual([
      english,
      german,
    ])
  })

  test.each(['0.00', '#,##0', '#,##0.000', '0.0%', 'yyyy-mm-dd'])('%s can only be English, and is taken so', (code) =>
    expect(formatStringFromLocale(code, GERMAN)).toBe(code),
  )

  test('take other languages’ dates, and show the short date as the user’s', () => {
    const comma = { ...US_LOCALE, decimal: ',', group: '.' } as const
    expect(['TT.MM.JJJJ', 'ДД.ММ.ГГГГ'].map((code) => formatStringFromLocale(code, comma))).toEqual(
      Array(2).fill('dd\\.mm\\.yyyy'),
    )
    expect(formatStringFromLocale('pp.kk.vvvv t:mm', localeFor('fi'))).toBe('dd\\.mm\\.yyyy h:mm')
    expect(formatStringFromLocale('TT.MM.JJ', localeFor('de-CH'))).toBe('dd.mm.yy')
    expect(['M/D/YY', 'M/D/YY h:mm'].map((code) => formatStringToLocale(code, GERMAN))).toEqual([
      'TT.MM.JJJJ',
      'TT.MM.JJJJ h:mm',
    ])
  })
})

// ALL_NOTATIONS=1 reads the whole corpus.
test.skipIf(lacks('corpus'))('real formulas and formats come back from each notation with their meaning', () => {
  const [formulas, formats] = [new Set<string>(), new Set<string>()]
  for (const name of corpusNames().filter((_, index) => process.env.ALL_NOTATIONS || index % 25 === 0)) {
    refusal(() => {
      for (const sheet of Workbook.open(corpusBytes(name)).sheets) {
        for (const { formula, format } of sheet.cells('1:400')) {
          if (formula) formulas.add(formula)
          if (!format.formatString.startsWith('M/D/YY')) formats.add(format.formatString)
        }
      }
    })
  }
  expect(Math.min(formulas.size, formats.size)).toBeGreaterThan(10)
  const shows = (code: string) => [45_730.5625, -1_234_567.891, 0].map((value) => displayValue(value, code).text).join()
  for (const locale of [GERMAN, FRENCH]) {
    expect
      .soft([...formulas].filter((text) => formulaFromLocale(formulaToLocale(text, locale), locale) !== text))
      .toEqual([])
    expect
      .soft(
        [...formats].filter(
          (code) => shows(formatStringFromLocale(formatStringToLocale(code, locale), locale)) !== shows(code),
        ),
      )
      .toEqual([])
  }
  if (process.env.ALL_NOTATIONS) console.log(`${formulas.size} formulas, ${formats.size} formats`)
})
