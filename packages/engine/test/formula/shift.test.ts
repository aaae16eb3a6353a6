import { describe, expect, it } from 'vitest'
import { compileFormula } from '../../src/formula/syntax/compile.ts'
import { printFormula } from '../../src/formula/syntax/print.ts'
import { decodeTokens } from '../../src/formula/tokens/index.ts'
import {
  copyFormula,
  referencedAreas,
  relocateFormula,
  retargetFormula,
  sortFormula,
  transposeFormula,
  unshareFormula,
} from '../../src/formula/tokens/shift.ts'
import { parseRange, rangeName } from '../../src/index.ts'
import { siteIn } from './site.ts'

function after(text, change, kind = 'cell') {
  const site = siteIn()
  return printFormula(change(compileFormula(text, site, kind), site.book), site, kind !== 'cell')
}

const shift = (kind, range, sheet = 0) => ({
  kind,
  sheet,
  axis: /^\d/.test(range) ? 'rows' : 'columns',
  range: parseRange(range),
})
const move = (range, toSheet, rows = 0) => ({
  kind: 'move',
  sheet: 0,
  range: parseRange(range),
  toSheet,
  rows,
  columns: 0,
})
const relocated = (text, change, options = {}, kind = 'cell') =>
  after(text, (code, book) => relocateFormula(code, book, 0, change, options), kind)

describe('copying', () => {
  it.each([
    ['A1+$A1+A$1+$A$1+Data!A1:B2', 2, 1, 'B3+$A3+B$1+$A$1+Data!B3:C4'],
    ['SUM(A:A,2:2)', 3, 1, 'SUM(B:B,5:5)'],
    ['A1+A2+Data!A1:A3', -1, 0, '#REF!+A1+Data!#REF!'],
    ['IV1+A65536', 1, 1, '#REF!+#REF!'],
    ['SUM(A1:A$3)', 5, 0, 'SUM(A$3:A6)'],
  ])('%s by %i rows and %i columns', (text, rows, columns, copied) => {
    expect(after(text, (code) => copyFormula(code, rows, columns))).toBe(copied)
  })

  it('keeps the precomputed areas of an intersection right', () => {
    const copied = copyFormula(compileFormula('A1:C3 B2:D4', siteIn(), 'cell'), 1, 0)
    expect(decodeTokens(copied)[0].areas.map(rangeName)).toEqual(['B3:C4'])
  })

  it('in a sort leaves references that name a sheet', () => {
    expect(after('A1+Sheet1!A1', (code) => sortFormula(code, 2, 0))).toBe('A3+Sheet1!A1')
  })

  it('in a transposed paste swaps distances', () => {
    const turned = (code) => transposeFormula(code, { row: 3, col: 0 }, { row: 0, col: 5 })
    expect(after('SUM(A1:A3)+$B$1', turned)).toBe('SUM(C1:E1)+$B$1')
  })

  it('out of a shared formula gives ordinary references', () => {
    const site = siteIn('B2')
    const code = unshareFormula(compileFormula('A1+$A$1+SUM(B$1:B1)', site, 'rule'), 9, 2)
    expect(printFormula(code, site)).toBe('B9+$A$1+SUM(C$1:C9)')
    expect(decodeTokens(code).some((token) => token.offset)).toBe(false)
  })
})

describe('relocating', () => {
  it.each([
    ['A1+$A$2+SUM(A1:A5,A:A)+Data!A2', shift('insert', '2:3'), 'A1+$A$4+SUM(A1:A7,A:A)+Data!A2'],
    ['A2+Data!A2+SUM(Sheet1:Data!A2)', shift('insert', '1:1', 1), 'A2+Data!A3+SUM(Sheet1:Data!A2)'],
    ['B1+SUM(A1:C1)+Sheet1!B1:B9+C1', shift('delete', 'B:B'), '#REF!+SUM(A1:B1)+Sheet1!#REF!+B1'],
    ['[x.xls]Sheet1!A2', shift('delete', '1:5'), '[x.xls]Sheet1!A2'],
    ['SUM((A1,A2))', shift('delete', '1:1'), 'SUM((#REF!,A1))'],
    ['IF(A1,A1,B1)+Sheet1!A1', move('A1', 1, 4), 'IF(Data!A5,Data!A5,B1)+Data!A5'],
  ])('%s', (text, change, result) => expect(relocated(text, change)).toBe(result))

  it('mends the jumps when a reference grows a sheet', () => {
    const site = siteIn()
    const code = relocateFormula(compileFormula('IF(A1,A1,B1)', site, 'cell'), site.book, 0, move('A1', 1))
    expect(code).toEqual(compileFormula('IF(Data!A1,Data!A1,B1)', site, 'cell'))
  })

  it('a formula that moves to another sheet keeps pointing at what stayed', () => {
    expect(relocated('A1+B1', move('A1:A2', 1, 1), { newHome: 1 })).toBe('A2+Sheet1!B1')
  })

  it('a name follows only with what is absolute', () => {
    const followed = (text, change) => relocated(text, change, { floating: true }, 'name')
    expect(followed('$B$2+B2+$B2+B$2', shift('insert', '1:1'))).toBe('Sheet1!$B$3+Sheet1!B2+Sheet1!$B2+Sheet1!B$3')
    expect(followed('$B$1:$B5', shift('insert', '1:1'))).toBe('Sheet1!$B$2:$B5')
    expect(followed('$B2+C2', shift('delete', 'B:C'))).toBe('Sheet1!#REF!+Sheet1!C2')
  })

  it('a rule keeps its meaning as its cells move', () => {
    const site = siteIn('B5')
    const code = compileFormula('B5>A1', site, 'rule')
    const options = { origin: { row: 4, col: 1 }, newOrigin: { row: 6, col: 1 } }
    const moved = relocateFormula(code, site.book, 0, shift('insert', '3:4'), options)
    expect(printFormula(moved, { ...site, row: 6 }, true)).toBe('B7>A1')
    const together = compileFormula('B5>A5', site, 'rule')
    expect(relocateFormula(together, site.book, 0, shift('insert', '3:4'), options)).toBe(together)
  })

  it('gives the very same code when nothing is affected', () => {
    const site = siteIn()
    const code = compileFormula('A1+SUM((A1,B1))+Data!A9', site, 'cell')
    expect(relocateFormula(code, site.book, 0, shift('insert', '5:5'))).toBe(code)
  })
})

it('points a duplicate at itself', () => {
  expect(after('Data!A1+Sheet1!A1+A1', (code, book) => retargetFormula(code, book, 1, 2))).toBe(
    "'Q1 sales'!A1+Sheet1!A1+A1",
  )
})

it('lists the areas of a formula', () => {
  const site = siteIn()
  const areas = referencedAreas(compileFormula('B2+SUM(Sheet1:Data!C:C)+[x.xls]S!A1', site, 'cell'), site)
  expect(areas.map(({ sheet, range }) => `${sheet} ${rangeName(range)}`)).toEqual(['0 B2', '0 C:C', '1 C:C'])
})
