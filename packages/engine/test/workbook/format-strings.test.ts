import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatStringProblem, mendFormatString } from '../../src/index.ts'
import { bookWith, reopened } from '../support/books.ts'

describe('a format string', () => {
  test.each([
    ['0 kg', '0 \\k\\g', '12 kg'],
    ['0.00 EUR', '0.00 \\E\\U\\R', '12.00 EUR'],
    ['USD #,##0;(0)', '\\U\\S\\D #,##0;(0)', 'USD 12'],
    ['0 mm', '0 \\m\\m', '12 mm'],
    ['General pcs', 'General \\p\\c\\s', '12 pcs'],
    ['yyyy-mm-ddThh:mm', 'yyyy-mm-dd\\Thh:mm', '1900-01-12T00:00'],
    ['h:mm Uhr', 'h:mm \\U\\h\\r', '0:00 Uhr'],
  ])('%s has its letters escaped', (typed, stored, text) => {
    const { book, sheet } = bookWith([[12]])
    sheet.setFormat('A1', { formatString: typed })
    expect(reopened(book).sheets[0].cell(0, 0)).toMatchObject({ text, format: { formatString: stored } })
    expect(formatStringProblem(typed)).toBeUndefined()
  })

  test.each([
    '0.00E+00',
    '0.0\\ E+00',
    '[h]:mm:ss.000',
    '[ss].00',
    '[$-411]ggge"年"m"月"d"日"(aaa)',
    'B2dd/mm/yyyy h:mm AM/PM',
    '[DBNum1][$-804]General',
    '[Color56][<=1e3]# ?/?;[Red][>5]#,##0.00 €;;_(@_)',
    't"$"#,##0',
  ])('%s stays as it is', (formatString) => expect(mendFormatString(formatString)).toBe(formatString))

  test.each([
    ['0;0;0;0;0', 7, /four sections/],
    ['0 "abc', 2, /quotation mark/],
    ['[Color99]0', 0, /Color56/],
    ['0;[Purple]0', 2, /not a colour/],
    ['[>1]0;[>2]0;[>3]0', 12, /two conditions/],
    ['0\\', 1, /needs a character/],
    ['0;0@', 2, /digits and @/],
    ['yyyy 0', 0, /date or time/],
  ])('%s is refused at %i', (formatString, position, reason) => {
    const { book, sheet } = bookWith([[12]])
    const error = expect.objectContaining({
      code: 'invalid-argument',
      position,
      message: expect.stringMatching(reason),
    })
    expect(() => sheet.setFormat('A1', { formatString })).toThrow(error)
    const rule = { kind: 'formula', formula: '=TRUE', format: { formatString } } as const
    expect(() => sheet.conditionalFormats.add('A1', rule)).toThrow(error)
    expect([formatStringProblem(formatString), book.undoLabel]).toEqual([expect.stringMatching(reason), undefined])
  })

  test('needs no mending once it is mended', () => {
    const pieces = '0 # . , E+ ; @ _ \\ " [Red] [h] yy mm ss T AM/PM General kg'.split(' ').concat(' ')
    const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 }), (typed) => {
      fc.pre(formatStringProblem(typed) === undefined)
      const mended = mendFormatString(typed)
      expect(mendFormatString(mended)).toBe(mended)
    })
    fc.assert(property, { seed: 12, numRuns: 1000 })
  })
})
