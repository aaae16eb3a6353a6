// Stands in for node:fs in the examples. A file that none of them wrote is a small workbook.
import { Workbook } from '../../src/index.ts'

const written = new Map()

function smallWorkbook() {
  const book = Workbook.create()
  const rows = [
    ['Item', 'Price'],
    ['Tea', 3],
    ['Cake', 4.5],
  ]
  for (const [row, values] of rows.entries())
    for (const [col, value] of values.entries()) book.sheets[0].setValue(row, col, value)
  return book.save()
}

export const readFileSync = (path) => written.get(path) ?? smallWorkbook()
export const writeFileSync = (path, data) => void written.set(path, data)
export const readFile = async (path) => readFileSync(path)
export const writeFile = async (path, data) => writeFileSync(path, data)
