import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cellName, type Sheet, Workbook } from '../../src/index.ts'
import { plainBiff8Names, refusal } from '../support/books.ts'
import { bigFile, CORPUS, corpusBytes, judge, lacks, scratchFolder, writeScratch } from '../support/outside.ts'

/** Overwrites a constant if the sheet has one that may be changed, and adds a cell below everything. */
function editSheet(sheet: Sheet): string[] {
  const constant = [...sheet.cells('A1:Z50')].find((cell) => cell.value !== null && !cell.formula)
  const places = [
    { row: Math.min((sheet.usedRange?.bottom ?? 0) + 2, 65_535), col: 1 },
    ...(constant ? [constant] : []),
  ]
  return places.flatMap(({ row, col }, index) => {
    if (refusal(() => sheet.setValue(row, col, index ? 12_345.678 : 'Geändert ✓')) === 'pivot-table') return []
    sheet.setFormat(cellName(row, col), {
      font: { weight: 700, color: '#FF0000' },
      formatString: '0.000" k"',
      fill: { pattern: 'solid', color: '#FFFF00' },
    })
    return [`${sheet.index}:${cellName(row, col)}`]
  })
}

function editedJob(original: string, folder: string, name: string) {
  const book = Workbook.open(readFileSync(original))
  const edited = book.sheets.filter(({ kind }) => kind === 'worksheet').flatMap(editSheet)
  return { original, edited, saved: writeScratch(book.save(), name, folder) }
}

describe.skipIf(lacks('corpus', 'xlscheck'))('the corpus', () => {
  test('every plain BIFF8 workbook loses nothing when each worksheet is edited', () => {
    const folder = scratchFolder()
    const jobs = plainBiff8Names().map((name) => editedJob(join(CORPUS, name), folder, name))
    expect(jobs).toHaveLength(479)
    expect(judge(jobs)).toEqual([])
  })

  test('saving an untouched workbook twice gives the same bytes, and they are a fixed point', () => {
    const unsteady = plainBiff8Names().filter((name) => {
      const once = Workbook.open(corpusBytes(name)).save()
      return Buffer.compare(once, Workbook.open(once).save()) !== 0
    })
    expect(unsteady).toEqual([])
  })
})

describe.skipIf(lacks('make-big', 'xlscheck'))('large files', () => {
  test('big.xls loses nothing', () => {
    expect(judge([editedJob(bigFile('big.xls'), scratchFolder(), 'big.xls')])).toEqual([])
  })
})

describe.skipIf(lacks('xlscheck'))('the edge of 109 FAT sectors', () => {
  test('a workbook that grows across it, sector by sector, loses nothing', () => {
    const fatSectors = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset).getUint32(44, true)
    const book = Workbook.create()
    const [sheet] = book.sheets
    let row = 0
    const grow = (length: number) => sheet.setValue(row, 0, String(row++).padEnd(length, 'x'))
    while (row < 235) grow(30_000)
    const lastBelow = 109 * 128 * 512
    while (book.save().length < lastBelow - 3000)
      grow(Math.max(400, Math.min(30_000, lastBelow - book.save().length - 4000)))
    const first = book.save()
    const original = writeScratch(first)
    const edited: string[] = []
    const counts = new Set([fatSectors(first)])
    const jobs = Array.from({ length: 12 }, () => {
      edited.push(`0:${cellName(row, 0)}`)
      grow(450)
      const saved = book.save()
      counts.add(fatSectors(saved))
      return { original, saved: writeScratch(saved), edited: [...edited] }
    })
    expect([...counts]).toEqual([109, 110])
    expect(judge(jobs)).toEqual([])
  })
})
