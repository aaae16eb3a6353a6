import { dialog, downloadBook, expect, expectAccessible, openBuilt, runMenu, test } from './support/app.ts'
import { expectCells } from './support/cells.ts'
import { cellLocator, clickCell, dragCells, heading } from './support/grid.ts'

const NAMES = ['Lind, Ana', 'Okafor, Ben', 'Sato, Chie', 'Lind, Ana', 'Roux, Dan', 'Meyer, Eva']

test('cleans, marks and filters a list by mouse and keys', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    const rows = NAMES.map((name, at) => [name, `${40 * (at % 3) + 15}`, [120, 45, 310, 120, 78, 205][at]])
    sheet.range('A1').setValues([['Name', 'Units', 'Amount'], ...rows])
    sheet.setFormat('A1:C1', { font: { weight: 700 } })
    sheet.columns.setWidth(0, 3, 3600)
  })
  const marks = page.locator('.text-number-marks path')
  await dragCells(page, 'B2', 'B7')
  await expect(marks).toHaveAttribute('d', /^(M[^M]+){6}$/)
  await page.getByTitle(/stored as text/).click()
  await expect(marks).toHaveCount(0)

  await clickCell(page, 'A2')
  await runMenu(page, 'Data', 'Remove duplicates')
  await expect(dialog(page).getByRole('status')).toHaveText(/^1 duplicate row will go/)
  await page.keyboard.press('Enter')
  await expectCells(page, { A5: 'Roux, Dan' })

  await dragCells(page, 'A2', 'A6')
  await runMenu(page, 'Data', 'Text to columns')
  await expect(dialog(page).getByRole('cell', { name: 'Chie' })).toBeVisible()
  await expectAccessible(page)
  await dialog(page).getByRole('button', { name: 'Split' }).click()
  await expectCells(page, { B4: 'Chie', D4: '310' })

  await dragCells(page, 'D2', 'D6')
  await runMenu(page, 'Format', 'Conditional formats', 'Manage conditional formats')
  await page.getByRole('button', { name: 'New rule…' }).click()
  const editor = dialog(page, 'New conditional format')
  await expect(editor.getByLabel('Value', { exact: true })).toBeFocused()
  await page.keyboard.type('100')
  await expect(editor.getByText('310')).toHaveCSS('color', 'rgb(156, 0, 6)')
  await expectAccessible(page)
  await page.keyboard.press('Enter')
  await expect(page.getByRole('button', { name: /Value greater than 100/ })).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(dialog(page)).toHaveCount(0)
  await expect(cellLocator(page, 'D4').getByText('310')).toHaveCSS('color', 'rgb(156, 0, 6)')

  await runMenu(page, 'Data', 'Validation')
  await expect(dialog(page).getByLabel('Items', { exact: true })).toBeFocused()
  await page.keyboard.type('120\n45')
  await expect(dialog(page).getByText(/Broken by 3 of the 5/)).toBeVisible()
  await page.keyboard.press('Escape')

  await clickCell(page, 'D2')
  await page.keyboard.press('Control+Shift+L')
  await page.getByLabel('Filter column D').click()
  await expect(page.getByRole('toolbar', { name: 'By fill' }).getByRole('button')).toHaveCount(2)
  await page.getByRole('button', { name: 'Number filter…' }).click()
  await expect(dialog(page).getByLabel('Value')).toBeFocused()
  await page.keyboard.type('100')
  await expect(dialog(page).getByRole('status')).toHaveText('Shows 3 of 5 rows')
  await page.keyboard.press('Enter')
  await expect(page.locator('.status-bar')).toContainText('3 of 5 rows')

  await heading(page, 'B').click()
  await page.keyboard.press('Alt+Shift+ArrowRight')
  const { activeSheet: saved } = await downloadBook(page)
  expect([saved.columns.layout(1).outlineLevel, saved.filter.count().shown]).toEqual([1, 3])
})
