import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compileFormula } from '../../src/formula/syntax/compile.ts'
import { parseReference } from '../../src/formula/syntax/parse-reference.ts'
import { printFormula } from '../../src/formula/syntax/print.ts'
import { decodeTokens, encodeTokens } from '../../src/formula/tokens/index.ts'
import { cycleReferences, scanFormula, WorkbookError } from '../../src/index.ts'
import type { FormulaCode } from '../../src/model/cell-formula.ts'
import { codeOf, hex, siteIn } from './site.ts'

function retyped(text, kind = 'cell', options = {}) {
  const site = siteIn('C3')
  return printFormula(compileFormula(text, site, kind, options), site, kind !== 'cell' && kind !== 'array')
}

function faultIn(text, kind = 'cell') {
  const site = siteIn()
  const { parts } = site.book
  try {
    compileFormula(text, site, kind)
  } catch (error) {
    expect(error).toBeInstanceOf(WorkbookError)
    expect(error.code).toBe('invalid-formula')
    expect(site.book.parts).toBe(parts)
    return error
  }
}

describe('a formula comes back as it was typed', () => {
  it.each([
    '1+2*3-4/5^6&"a"<>TRUE',
    '-A1%+(+B2)',
    '2^-1<=-2^2',
    '$A$1+A$1+$A1+IV65536',
    'SUM(A:C,$2:$4,$A:B,1:65536)',
    "Data!A1+'Q1 sales'!B2:C3+SUM('Sheet1:Q1 sales'!A1,Sheet1:Data!A:A)",
    "'Bob''s'!A1+'R2'!A1+'2024'!A1",
    'SUM((A1:B2,D4),A1:C3 B2:D4,A1:INDEX(B:B,3))',
    'Data!A1:Data!B2',
    '{1,-2.5,"a""b";TRUE,#N/A,#REF!}',
    'IF(A1,,)&CHOOSE(2,"a","b","ü€")',
    'IF( A1 > 1,\n  (  2 ), 3 )',
    '#REF!+Data!#REF!+#REF!A1+#DIV/0!',
    '0.000001+1E-20+1E+21+123456789012345',
    'EDATE(A1,1)+IFERROR(1/0,2)+NORM.S.INV(0.5)',
    'MyMacro(1)+NotYetDefined+Data!Local+ABC1',
    "[Prices.xls]List!A1+'C:\\My files\\[Q1.xls]Jan:Mar'!$B$2+Prices.xls!Rate+[Prices.xls]List!Local",
    "'\\\\server\\share\\[a.xls]S'!A1+'https://example.com/x/[b.xls]S'!A1",
  ])('%s', (text) => expect(retyped(`=${text}`)).toBe(text))

  it.each([
    ['sum(a1:b2)', 'SUM(A1:B2)'],
    ['data!b2:a1', 'Data!A1:B2'],
    ["'Data'!A1", 'Data!A1'],
    ['1.50+.5+1e3+true', '1.5+0.5+1000+TRUE'],
    ['A1:A65536', 'A:A'],
    ['SUM (1 ,2)', 'SUM(1,2)'],
    ['_xlfn.iferror(1,2)', 'IFERROR(1,2)'],
  ])('but %s is tidied to %s', (typed, shown) => expect(retyped(typed)).toBe(shown))

  it('or in A1 notation, when typed in R1C1', () => {
    const fromR1C1 = (text) => retyped(text, 'cell', { notation: 'R1C1' })
    expect(fromR1C1('=RC[-1]+R[1]C+R1C1+Data!R[-2]C2:RC')).toBe('B3+C4+$A$1+Data!$B1:C3')
    expect(fromR1C1('=ROUND(SUM(R,C2,R1:R[1]),Rate)')).toBe('ROUND(SUM(3:3,$B:$B,$1:4),Rate)')
  })

  it('and a name says which sheet it means', () => {
    expect(retyped('=$A$1+B2', 'name')).toBe('Sheet1!$A$1+Sheet1!B2')
  })
})

describe('the bytes are those that Excel writes', () => {
  it.each([
    ['A1', 'cell', '44 0000 00c0'],
    ['-1', 'cell', '1f 000000000000f0bf'],
    ['SUM(A1:A2)', 'cell', '25 0000 0100 00c0 00c0  1910 0000'],
    ['NOW()', 'cell', '1901 0000  41 4a00'],
    ['IF(A1,B1,2)', 'cell', '44 0000 00c0  1902 0900  24 0000 01c0  1908 0a00  1e 0200  1908 0300  42 03 0100'],
    ['CHOOSE(1,2,3)', 'cell', '1e0100  1904 0200 0600 0d00 1400  1e0200 1908 0a00  1e0300 1908 0300  42 03 6400'],
    ['1 + 2', 'cell', '1e0100  1940 0001  1e0200  1940 0001  03'],
    ['SUMPRODUCT(A1:A2*2)', 'cell', '65 0000 0100 00c0 00c0  1e0200 05  42 01 e400'],
    ['SUM(A1:A2*2)', 'cell', '45 0000 0100 00c0 00c0  1e0200 05  1910 0000'],
    ['SUM(A1:A2*2)', 'array', '65 0000 0100 00c0 00c0  1e0200 05  1910 0000'],
    ['SUM(IF(ISERROR(A1),0))', 'array', '64 0000 00c0  61 0300  1902 0700  1e0000 1908 0300  22 02 0100  1910 0000'],
    ['A1 A:A', 'cell', '46 00000000 0f00  24 0000 00c0  25 0000 ffff 0040 0040  0f'],
    ['B2>$A$1', 'rule', '4c 0100 01c0  44 0000 0000  0d'],
    ['OFFSET($A$1,COUNT(1),0)', 'name', '1901 0000  3a 0000 0000 0000  1e0100 42 01 0000  1e0000  22 03 4e00'],
  ])('%s as %s', (text, kind, bytes) => {
    expect(hex(compileFormula(text, siteIn(), kind).tokens)).toBe(bytes.replaceAll(' ', ''))
  })
})

describe('a faulty formula is refused at the place of the fault', () => {
  it.each([
    ['=1+|', /ends where a value/],
    ['=|', /ends where a value/],
    ['=1+|*2', /found "\*"/],
    ['=1 |2', /an operator/],
    ['=SUM(1,2|', /closing parenthesis/],
    ['=1|)', /never opened/],
    ['=A1&|"abc', /quotation mark/],
    ['=1|,5*2', /decimals/],
    ['=SUM(1|;2)', /commas/],
    ['=ROUND(1|)', /ROUND takes 2 arguments/],
    ['=PI(|1)', /PI takes no arguments/],
    ['=IF(1,2,3,|4)', /at most 3/],
    ['=Data!A1+Undefined+|Nowhere!A1', /no sheet named "Nowhere"/],
    ['={1,2;|3}', /equally long/],
    ['={1,|A1}', /a constant/],
    ['=|1E400', /too large/],
    [`=1&|"${'x'.repeat(256)}"`, /255 characters/],
    [`=SUM(${'1,'.repeat(30)}|1)`, /at most 30/],
    [`=${'ABS('.repeat(8)}|ABS(1${')'.repeat(9)}`, /8 deep/],
    [`=${'A1+'.repeat(225)}|A1+A1`, /too long/],
    [`=${`"${'x'.repeat(250)}"&`.repeat(3)}|"${'x'.repeat(250)}"`, /too long/],
    [`=SUM(${'1,'.repeat(29)}SUM(${'1,'.repeat(11)}|1))`, /40 arguments/],
    ['=1+|R1C1', /cannot be a name/],
    ['=LEN(|“a”)', /cannot be a name/],
    [`=${'('.repeat(256)}|${'('.repeat(5000)}`, /too deeply/],
    [`=${'-'.repeat(256)}|${'-'.repeat(5000)}1`, /too deeply/],
    [`=${' '.repeat(8191)}|1`, /8,192/],
  ])('case %#', (marked, message) => {
    const fault = faultIn(marked.replace('|', ''))
    expect(fault?.message).toMatch(message)
    expect(fault.position).toBe(marked.indexOf('|'))
  })

  it('as is a rule that looks at another sheet', () => expect(faultIn('=Data!A1', 'rule').position).toBe(1))
})

describe('any input', () => {
  // biome-ignore format: a vocabulary
  const pieces = fc.constantFrom(
    'A1', '$B$2', 'C:C', '3:4', 'Data!', "'Q1 sales'!", '[x.xls]S!', '#REF!', 'Rate', 'SUM(', 'IF(', 'CHOOSE(', 'EDATE(',
    '(', ')', ')', ',', ':', ' ', '\n', '+', '-', '*', '%', '&', '=', '1', '2.5', '"a"', '"', "'", '{', '}', ';', '!', 'TRUE',
  )

  it('is refused, or prints as text that compiles to the same tokens', () => {
    const site = siteIn()
    let compiled = 0
    const check = (words) => {
      const text = words.join('')
      let code: FormulaCode
      try {
        code = compileFormula(text, site, 'cell')
      } catch (error) {
        expect(error.code, text).toBe('invalid-formula')
        expect(error.position).toBeLessThanOrEqual(text.length)
        return
      }
      compiled++
      expect(encodeTokens(decodeTokens(code)), text).toEqual(code)
      const printed = printFormula(code, site)
      expect(printFormula(compileFormula(printed, site, 'cell'), site), text).toBe(printed)
    }
    fc.assert(fc.property(fc.array(pieces, { maxLength: 7 }), check), { seed: 3, numRuns: 4000 })
    expect(compiled).toBeGreaterThan(200)
  })

  it('of bytes prints without throwing', () => {
    const site = siteIn()
    const bytes = fc.uint8Array({ maxLength: 40, max: 0x7f })
    const prints = (tokens, extra) => typeof printFormula({ tokens, extra }, site) === 'string'
    fc.assert(fc.property(bytes, bytes, prints), { seed: 3, numRuns: 3000 })
  })
})

it('puts in the parentheses that another writer left out', () => {
  expect(printFormula(codeOf('1e0100 1e0200 03 1e0300 1e0400 04 05'), siteIn())).toBe('(1+2)*(3-4)')
})

it('names the commands of macro sheets', () => {
  expect(printFormula(codeOf('1e0200 42 01 2b80'), siteIn())).toBe('ALIGNMENT(2)')
})

it('reads a lone reference in either notation', () => {
  const origin = { row: 4, col: 4 }
  const range = { top: 1, left: 1, bottom: 3, right: 4 }
  expect(parseReference("'a b'!$B2:E4", origin)).toMatchObject({ sheet: 'a b', range })
  expect(parseReference('R2C2:R[-1]C', origin, 'R1C1')).toEqual({ range })
  for (const text of ['A1+1', 'A0', 'IW1', 'A65537', 'Name', '']) expect(parseReference(text, origin)).toBeUndefined()
})

it('scans unfinished text, and turns its references', () => {
  expect(scanFormula('=SUM(Data!A1,"x').map(({ type }) => type)).toEqual([
    'symbol',
    'name',
    'symbol',
    'reference',
    'symbol',
    'unclosedText',
  ])
  expect(cycleReferences('A1+$A$1+A$1+Data!$A1:$B2+C:C+$2:$2&"A1"')).toBe('$A$1+A$1+$A1+Data!A1:B2+$C:$C+2:2&"A1"')
})
