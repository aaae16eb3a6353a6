import { COLUMN_COUNT, cellName, rangeName, type Sheet, type Workbook } from '../../src/index.ts'

const byText = <T>(items: readonly T[]) => items.map((item) => JSON.stringify(item, rounded)).sort()

/** The file holds anchors and boxes to a 256th of a row. */
const rounded = (_: string, value: unknown) =>
  typeof value === 'number' && !Number.isInteger(value) ? Math.round(value * 20) / 20 : value

function describeSheet(sheet: Sheet, lines: Record<string, string>): void {
  const put = (key: string, value: unknown) => {
    lines[`${sheet.index} ${key}`] = JSON.stringify(value) ?? 'undefined'
  }
  put('tab', [sheet.name, sheet.kind, sheet.visibility, sheet.tabColor])
  if (sheet.kind !== 'worksheet') return
  for (const { row, col, value, formula, format, runs } of sheet.cells()) {
    put(cellName(row, col), [value, formula, runs])
    put(`${cellName(row, col)} format`, format)
  }
  const usualRow = JSON.stringify(sheet.rows.layout(65_535))
  for (let row = 0; row < sheet.rows.laidOutCount; row++) {
    if (JSON.stringify(sheet.rows.layout(row)) !== usualRow) put(`row ${row + 1}`, sheet.rows.layout(row))
  }
  for (const col of [...Array(32).keys(), COLUMN_COUNT - 1]) put(`column ${col}`, sheet.columns.layout(col))
  const { filter, protection, pageSetup } = sheet
  put('merges', sheet.merges.map(rangeName).sort())
  put('view', sheet.view)
  put('protection', [protection.enabled, protection.hasPassword, protection.enabled && protection.allows])
  put('notes', byText(sheet.notes.all().map(({ box, ...note }) => note)))
  put('links', byText(sheet.hyperlinks.all()))
  // An ActiveX control's preview is drawn by the save.
  for (const [layer, drawing] of sheet.drawings.all().entries())
    put(`drawing ${layer}`, { ...drawing, content: { ...drawing.content, preview: undefined } })
  for (const control of sheet.controls.all()) put(`control ${control.id}`, control)
  put('filter', filter.range && [filter.range, filter.criterion(filter.range.left)])
  put('conditional formats', byText(sheet.conditionalFormats.all()))
  put('validation', byText(sheet.validation.all()))
  put('page', [pageSetup.settings, pageSetup.printArea, pageSetup.titles, pageSetup.breaks])
}

/** All that the public face tells of a workbook, a line for each thing. */
export function snapshot(book: Workbook): Record<string, string> {
  const lines: Record<string, string> = {
    names: JSON.stringify(book.names.list()),
    protection: JSON.stringify(book.protection.enabled),
    title: JSON.stringify(book.properties.get().title ?? ''),
    extra: JSON.stringify(book.storage.entries().some((entry) => entry.name === 'Extra')),
  }
  for (const sheet of book.sheets) describeSheet(sheet, lines)
  return lines
}

/** The first few lines in which two snapshots differ. */
export function differences(expected: Record<string, string>, actual: Record<string, string>): string[] {
  return [...new Set([...Object.keys(expected), ...Object.keys(actual)])]
    .filter((key) => expected[key] !== actual[key])
    .slice(0, 3)
    .map((key) => `${key}: ${expected[key]} became ${actual[key]}`)
}
