import type { Page } from '@playwright/test'
import { parseRange } from '../packages/engine/src/index.ts'
import { downloadBook, expect, openBuilt, sheetTab, test } from './support/app.ts'
import {
  boxOf,
  cellLocator,
  cellPoint,
  clickCell,
  dragBetween,
  dragCells,
  expectSelection,
  heading,
} from './support/grid.ts'

/** Presses each key, and expects the selection that is named after it. */
async function walk(page: Page, steps: [key: string, ranges: string, active?: string][]) {
  for (const [key, ranges, active] of steps) {
    await test.step(`${key} selects ${ranges}`, async () => {
      await page.keyboard.press(key)
      await expectSelection(page, ranges, active)
    })
  }
}

test('keys move and select around merges and hidden lines, as far as IV65536', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    sheet.range('A1:E8').enter('1')
    sheet.range('B2:C3').merge()
    sheet.rows.setHidden(4, 2, true)
    sheet.columns.setHidden(3, 1, true)
    sheet.setValue(19, 0, 'island')
  })
  await walk(page, [
    ['ArrowDown', 'A2'],
    ['ArrowDown', 'A3'],
    ['ArrowRight', 'B2:C3', 'B2'],
    ['ArrowRight', 'E3'],
    ['Home', 'A3'],
    ['Shift+ArrowRight', 'A2:C3', 'A3'],
    ['Shift+ArrowDown', 'A2:C4'],
    ['Shift+ArrowDown', 'A2:C7'],
    ['Shift+Backspace', 'A3'],
    ['Control+ArrowDown', 'A8'],
    ['Control+Shift+ArrowDown', 'A8:A20', 'A8'],
    ['Shift+ArrowUp', 'A8:A19'],
    ['Control+Space', 'A:A'],
    ['Control+End', 'E20'],
    ['Shift+Space', '20:20'],
    ['Control+Home', 'A1'],
    ['Control+a', 'A1:E8', 'A1'],
    ['Enter', 'A1:E8', 'A2'],
    ['Tab', 'A1:E8', 'B2'],
    ['Tab', 'A1:E8', 'E2'],
    ['Tab', 'A1:E8', 'A3'],
    ['Tab', 'A1:E8', 'E3'],
    ['Shift+Enter', 'A1:E8', 'E2'],
    ['Control+a', '1:65536', 'E2'],
    ['Control+ArrowRight', 'IV2'],
    ['End', 'IV2'],
    ['ArrowDown', 'IV65536'],
    ['ArrowDown', 'IV65536'],
  ])
  await page.keyboard.type('end\n')
  await expect(cellLocator(page, 'IV65536')).toHaveText('end')
  await expect(cellLocator(page, 'IV65536')).toBeInViewport({ ratio: 1 })
  const [last, bar] = [
    await boxOf(cellLocator(page, 'IV65536')),
    await boxOf(page.locator('.ag-body-horizontal-scroll')),
  ]
  expect(last.y + last.height).toBeLessThanOrEqual(bar.y)
  await expect(page.locator('.ag-row[row-id="65535"]')).toHaveAttribute('aria-rowindex', '65537')

  await walk(page, [['Control+Home', 'A1']])
  await page.keyboard.press('PageDown')
  await expect(cellLocator(page, 'A20')).not.toBeInViewport()
  await walk(page, [['PageUp', 'A1']])
  await page.keyboard.press('Alt+PageDown')
  await expect(cellLocator(page, 'E1')).not.toBeInViewport()
  await walk(page, [['Alt+PageUp', 'A1']])
})

test('the mouse selects cells, lines and several ranges, and scrolls at the edge', async ({ page }) => {
  await openBuilt(page, (book, sheet) => {
    sheet.range('C3:D4').merge()
    book.addSheet('Other').setCursor({ selection: [parseRange('G205:H206')], scroll: { row: 200, col: 5 } })
  })
  await dragCells(page, 'B2', 'C3')
  await expectSelection(page, 'B2:D4', 'B2')
  await clickCell(page, 'F6', { modifiers: ['Shift'] })
  await expectSelection(page, 'B2:F6', 'B2')
  await dragCells(page, 'H1', 'H3', { modifiers: ['Control'] })
  await expectSelection(page, 'B2:F6,H1:H3', 'H1')
  await clickCell(page, 'H3', { modifiers: ['Control'] })
  await expectSelection(page, 'B2:F6,H1:H2', 'H1')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Enter')
  await expectSelection(page, 'B2:F6,H1:H2', 'B2')

  await dragCells(page, 'B', 'C')
  await expectSelection(page, 'B:C', 'B1')
  await clickCell(page, '7')
  await clickCell(page, '9', { modifiers: ['Shift'] })
  await expectSelection(page, '7:9', 'A7')

  const start = await cellPoint(page, 'B10')
  await page.mouse.move(start.x, start.y)
  await page.mouse.down()
  await page.mouse.move(start.x, 799)
  await expect(page.locator('#active-cell-description')).toHaveAttribute('data-selection', /^B10:B(\d{3,}|[6-9]\d)$/)
  await page.mouse.up()
  await expect(cellLocator(page, 'B10')).not.toBeInViewport()

  await sheetTab(page, 'Other').click()
  await expectSelection(page, 'G205:H206')
  await expect(cellLocator(page, 'F201')).toBeInViewport()
  await expect(cellLocator(page, 'F197')).not.toBeInViewport()
  await clickCell(page, 'I210')
  expect((await downloadBook(page)).sheet('Other').cursor).toMatchObject({
    activeCell: { row: 209, col: 8 },
    scroll: { row: 200, col: 5 },
  })
})

test('edges are dragged to resize and double-clicked to fit', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    sheet.setValue(0, 0, 'short')
    sheet.setValue(2999, 0, 'The widest text is far out of view')
    sheet.setValue(1, 5, 'big')
    sheet.setFormat('F2', { font: { height: 480 } })
  })
  const edgeOf = async (name: string) => {
    const { x, y, width, height } = await boxOf(heading(page, name))
    return /\d/.test(name) ? { x: x + width / 2, y: y + height - 1 } : { x: x + width - 1, y: y + height / 2 }
  }
  const sizeOf = async (name: string) => (await boxOf(heading(page, name)))[/\d/.test(name) ? 'height' : 'width']
  const [width, height] = [await sizeOf('C'), await sizeOf('2')]

  await dragCells(page, 'B', 'C')
  const edge = await edgeOf('B')
  await dragBetween(page, edge, { ...edge, x: edge.x + 30 })
  await expect.poll(() => sizeOf('C')).toBe(width + 30)
  expect(await sizeOf('D')).toBe(width)

  const below = await edgeOf('2')
  await dragBetween(page, below, { ...below, y: below.y + 25 })
  await expect.poll(() => sizeOf('2')).toBe(height + 25)
  const lower = await edgeOf('2')
  await page.mouse.dblclick(lower.x, lower.y)
  await expect.poll(() => sizeOf('2')).toBe(height)

  const first = await edgeOf('A')
  await page.mouse.dblclick(first.x, first.y)
  await expect.poll(() => sizeOf('A')).toBeGreaterThan(180)
  const { activeSheet: saved } = await downloadBook(page)
  expect(saved.columns.layout(2).width).toBeGreaterThan(saved.columns.defaultWidth)
  expect(saved.rows.layout(1)).toMatchObject({ customHeight: false, height: height * 15 })
})
