import type { Page } from '@playwright/test'
import { bookOf, chartOn, SALES, withChartSheet } from '../packages/engine/test/charts/support.ts'
import {
  dialog,
  downloadBook,
  downloadFile,
  expect,
  expectAccessible,
  openBytes,
  runMenu,
  sheetTab,
  test,
} from './support/app.ts'
import { boxOf, clickCell, typeInto } from './support/grid.ts'

const told = (page: Page, text: string | RegExp) => expect(page.getByRole('img', { name: text })).toBeAttached()
const printed = (page: Page) => page.locator('.print-pages .chart svg')

async function print(page: Page) {
  await page.evaluate(() => {
    window.print = () => {}
  })
  await runMenu(page, 'File', 'Print…')
}

test('inserts a chart that follows its cells, and changes, prints and saves it', async ({ page }) => {
  await openBytes(page, bookOf().book.save())
  await clickCell(page, 'B3')
  await runMenu(page, 'Insert', 'Chart…')
  const insert = dialog(page, 'Insert chart')
  await expect(insert.getByLabel('Data range')).toHaveValue('A1:C5')
  await insert.getByRole('radio', { name: 'Pie' }).check()
  await told(page, 'Preview. Pie chart: 2023.')
  await insert.getByLabel('Data range').fill('nowhere')
  await expect(insert.getByRole('status')).toContainText('neither a range')
  await insert.getByLabel('Data range').fill('A1:C5')
  await insert.getByRole('radio', { name: 'Column' }).check()
  await insert.getByLabel('Title').fill('<b>Sales</b>')
  await told(page, 'Preview. Column chart: <b>Sales</b>.')
  await expectAccessible(page)
  await insert.getByRole('button', { name: 'Insert' }).click()

  const chart = page.locator('.sheet-object .chart')
  await expect(chart).toContainText('<b>Sales</b>')
  await told(page, '2023: North 10, South 20, East 15, West 5.')
  await typeInto(page, 'B2', '=C2*5')
  await told(page, '2023: North 70,')
  await expect(chart.getByText('80', { exact: true })).toBeVisible()
  const bar = await boxOf(chart.locator('path[fill="#0066CC"]').first())
  await page.mouse.move(bar.x + bar.width / 2, bar.y + bar.height / 2)
  await expect(page.locator('.chart-tip')).toHaveText('2023North: 70')
  await page.keyboard.press('Control+z')
  await told(page, '2023: North 10,')

  await chart.dblclick({ position: { x: 20, y: 12 } })
  const panel = page.getByRole('complementary', { name: 'Edit chart' })
  await panel.getByLabel('Title', { exact: true }).fill('Regions')
  await panel.getByRole('radio', { name: 'Line' }).click()
  await told(page, 'Line chart: Regions.')
  const values = panel.getByLabel('Values', { exact: true })
  await values.fill('B2:C5')
  await values.press('Enter')
  await expect(panel.getByRole('alert')).toContainText('one row or one column')
  await values.fill('B2:B4')
  await values.press('Enter')
  await expect(values).toHaveValue('Sheet1!$B$2:$B$4')
  await panel.getByLabel('Legend').selectOption('Top')
  await panel.getByRole('region', { name: 'Vertical axis' }).getByLabel('Axis title').fill('Units')
  // Text that is still in its field is downloaded too.
  expect(Buffer.from((await downloadFile(page)).bytes).includes(Buffer.from('Units', 'utf16le'))).toBe(true)
  await page.keyboard.type(' sold')
  // Leaving the field for a cell commits it, and the panel stays with its chart.
  await clickCell(page, 'A8')
  await expect(chart).toContainText('Units sold')
  await expectAccessible(page, '.side-panel')

  await chart.click({ button: 'right', position: { x: 20, y: 12 } })
  const picture = await downloadFile(page, () => page.getByRole('menuitem', { name: 'Save chart as picture' }).click())
  expect([picture.name, Buffer.from(picture.bytes).readUInt32BE(16)]).toEqual(['Regions.png', 960])
  await print(page)
  await expect(printed(page).first()).toContainText('Regions')

  const saved = chartOn((await downloadBook(page)).sheets[0])
  expect(saved).toMatchObject({ title: 'Regions', type: 'line', legend: { position: 'top' } })
  expect(saved.series[0]?.values).toEqual([10, 20, 15])
  await chart.click({ position: { x: 20, y: 12 } })
  await page.keyboard.press('Delete')
  await expect(chart).toHaveCount(0)
  await expect(panel).toContainText('Select a chart')
})

test('shows, changes and prints a chart sheet', async ({ page }) => {
  const { book, sheet } = bookOf(SALES)
  sheet.charts.add({ type: 'bar', data: 'A1:C5', at: 'E2:L18', title: 'Sales' })
  book.addSheet('Plot')
  await openBytes(page, withChartSheet(book))
  await typeInto(page, 'C5', '41')
  await sheetTab(page, 'Plot').click()
  await told(page, /^Bar chart: Sales\..*West 41\.$/)
  await page.getByRole('button', { name: 'Edit chart…' }).click()
  await page.getByLabel('Data labels').selectOption('Value')
  await expect(page.locator('.chart-sheet').getByText('41', { exact: true })).toBeVisible()
  await print(page)
  await expect(printed(page)).toContainText('41')
  expect(chartOn((await downloadBook(page)).sheets[1]).series[1]).toMatchObject({
    values: [14, 18, 25, 41],
    style: { label: { parts: ['value'] } },
  })
})
