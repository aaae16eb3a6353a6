import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { CORPUS, corpusBytes, corpusNames, lacks, python } from '../support/outside.ts'

const READ_ALL = `
import io, json, sys, xlrd
def value(cell):
    if cell.ctype == xlrd.XL_CELL_ERROR: return {'code': xlrd.error_text_from_code.get(cell.value)}
    if cell.ctype == xlrd.XL_CELL_BOOLEAN: return bool(cell.value)
    return cell.value if cell.value == cell.value else 'NaN'
def read(path):
    try: book = xlrd.open_workbook(path, logfile=io.StringIO(), ragged_rows=True)
    except Exception: return None
    return [{f'{r},{c}': value(cell) for r in range(s.nrows) for c, cell in enumerate(s.row(r)) if cell.value != ''} for s in book.sheets()]
print(json.dumps([read(path) for path in json.load(sys.stdin)]))`

function valuesOf(book: Workbook) {
  return book.sheets
    .filter(({ kind }) => kind === 'worksheet' || kind === 'dialog')
    .map((sheet) => {
      const filled = [...sheet.cells()].filter(({ value }) => value !== null && value !== '')
      return Object.fromEntries(
        filled.map(({ row, col, value }) => [`${row},${col}`, Number.isNaN(value) ? 'NaN' : value]),
      )
    })
}

describe.skipIf(lacks('corpus', 'xlrd'))('xlrd', () => {
  test('reads the same value in every cell of every workbook that it opens', () => {
    const names = corpusNames()
    const theirs: (Record<string, unknown>[] | null)[] = python(
      READ_ALL,
      names.map((name) => join(CORPUS, name)),
    )
    const differences: Record<string, string> = {}
    let [books, cells] = [0, 0]
    names.forEach((name, index) => {
      const expected = theirs[index]
      if (!expected) return
      const ours = valuesOf(Workbook.open(corpusBytes(name)))
      books++
      for (let sheet = 0; sheet < Math.max(ours.length, expected.length); sheet++) {
        for (const key of Object.keys({ ...ours[sheet], ...expected[sheet] })) {
          const [a, b] = [ours[sheet]?.[key], expected[sheet]?.[key]].map((value) => JSON.stringify(value))
          if (a !== b) differences[name] ??= `sheet ${sheet}, cell ${key}: ours ${a}, xlrd's ${b}`
          cells++
        }
      }
    })
    expect({ books, cells }).toEqual({ books: 513, cells: 520_236 })
    expect(differences).toEqual({})
  })
})
