import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as SheetJS from '@e965/xlsx'
import { openAndRead } from './engine.js'
import { measure, row } from './measure.js'

const RUNS = 5
const MOST_GROWTH = 13

/** Measures writing .xlsx beside SheetJS, which deflates only when asked to, and is timed without that. */
export async function measureXlsxOut({ folder }) {
  const [usual, big] = ['usual', 'big'].map((name) => readFileSync(join(folder, `${name}.xls`)))
  // Both sides start with every cell in memory.
  const write = (bytes) =>
    measure(
      RUNS,
      () => openAndRead(bytes),
      (book) => book.save({ format: 'xlsx' }),
    )
  // The big file goes first, so that both are measured with warm code.
  const [onBig, onUsual] = [await write(big), await write(usual)]
  const theirs = await measure(
    RUNS,
    () => SheetJS.read(usual, { dense: true, cellText: false }),
    (book) => SheetJS.write(book, { bookType: 'xlsx', type: 'buffer' }),
  )
  return [
    row('Write usual.xls as .xlsx; SheetJS writes it', onUsual.ms, theirs.ms, 0.5),
    row('big.xls: write as .xlsx; usual.xls', onBig.ms, onUsual.ms, MOST_GROWTH),
    row('big.xls: memory after writing as .xlsx; usual.xls', onBig.mb, onUsual.mb, MOST_GROWTH, 'MB'),
  ]
}
