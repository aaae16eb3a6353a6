import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { bookWith } from '../support/books.ts'
import { lacks, SHARED } from '../support/outside.ts'
import { put, valueAt } from './support.ts'

/** Excel stored #VALUE! for an abs_num of 5 in ironcalc's ADDRESS.xlsx: Sheet1!B40, E22 and G22. */
const CORRECTIONS = { '=ADDRESS(1,2,5)': { code: '#VALUE!' } }

it.skipIf(lacks('cases'))('gives the values of shared/cases/formulas.json', () => {
  for (const { setup, date1904, formula, expected } of JSON.parse(
    readFileSync(join(SHARED, 'cases/formulas.json'), 'utf8'),
  )) {
    const { book, sheet } = bookWith()
    if (date1904) book.transaction('Dates', () => modelOf(sheet).book.update({ date1904 }))
    put(sheet, { ...setup, Z1: formula })
    expect
      .soft(valueAt(sheet, 'Z1'), formula)
      .toEqual(typeof expected === 'number' ? expect.closeTo(expected, 10) : (CORRECTIONS[formula] ?? expected))
  }
})
