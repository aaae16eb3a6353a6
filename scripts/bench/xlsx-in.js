import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as SheetJS from '@e965/xlsx'
import { Workbook } from '../../packages/engine/dist/index.js'
import { cpuTime, measure, row } from './measure.js'

const OPTIONS = { dense: true, cellText: false }

/** The .xlsx that SheetJS makes of one of make-big's files, with shared strings as Excel has them. It is kept, being slow to make. */
function twinOf(path) {
  const twin = `${path}x`
  if (!existsSync(twin)) {
    const book = SheetJS.read(readFileSync(path), { ...OPTIONS, cellNF: true })
    writeFileSync(twin, SheetJS.write(book, { bookType: 'xlsx', type: 'buffer', bookSST: true, compression: true }))
  }
  return readFileSync(twin)
}

export async function measureXlsxIn({ folder }) {
  const [usual, big] = ['usual.xls', 'big.xls'].map((name) => twinOf(join(folder, name)))
  const time = (bytes, runs) => cpuTime(() => Workbook.open(bytes), runs)
  const memory = async (bytes) => (await measure(1, () => bytes, Workbook.open)).mb
  const usualTime = time(usual, 5)
  return [
    row(
      "Read usual.xls's .xlsx twin; SheetJS",
      usualTime,
      cpuTime(() => SheetJS.read(usual, OPTIONS), 5),
      0.5,
    ),
    row('Read the twin of big.xls, ten times the size; that of usual.xls', time(big, 3), usualTime, 13),
    row('Memory held by the same; that of usual.xls', await memory(big), await memory(usual), 13, 'MB'),
  ]
}
