import type { Page } from '@playwright/test'
import { chooseMenuItem, dialog, downloadBook, expect, expectToast, openBuilt, sheetTab, test } from './support/app.ts'
import { boxOf, cellLocator, dragBetween } from './support/grid.ts'

const expectTabs = (page: Page, ...names: string[]) =>
  expect(page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab')).toHaveText(names)
const expectFront = (page: Page, name: string) => expect(sheetTab(page, name)).toHaveAttribute('aria-selected', 'true')

async function fromTabMenu(page: Page, name: string, item: string): Promise<void> {
  await sheetTab(page, name).click({ button: 'right' })
  await chooseMenuItem(page, item)
}

async function middleOf(page: Page, name: string): Promise<{ x: number; y: number }> {
  const { x, y, width, height } = await boxOf(sheetTab(page, name))
  return { x: x + width / 2, y: y + height / 2 }
}

test('sheets are added, renamed, moved, copied, coloured, hidden and deleted', async ({ page }) => {
  await openBuilt(page, (book, sheet) => {
    book.addSheet('Data').setValue(0, 0, 7)
    sheet.setFormula(0, 0, '=Data!A1')
    book.addSheet('Secret').setVisibility('veryHidden')
  })
  await page.getByRole('button', { name: 'New sheet' }).click()
  await expectTabs(page, 'Sheet1', 'Sheet4', 'Data')
  await expectFront(page, 'Sheet4')

  await sheetTab(page, 'Data').dblclick()
  const nameField = page.getByLabel('Sheet name')
  await nameField.fill('a/b')
  await nameField.press('Enter')
  await expectToast(page, 'cannot contain')
  await nameField.fill('Q1 data')
  await nameField.press('Enter')
  await expect(page.locator('[data-grid-input]')).toBeFocused()
  await fromTabMenu(page, 'Sheet4', 'Rename sheet')
  await nameField.fill('never mind')
  await nameField.press('Escape')
  await expectTabs(page, 'Sheet1', 'Sheet4', 'Q1 data')

  await dragBetween(page, await middleOf(page, 'Q1 data'), await middleOf(page, 'Sheet1'))
  await expectTabs(page, 'Q1 data', 'Sheet1', 'Sheet4')
  await page.keyboard.press('Control+PageDown')
  await expectFront(page, 'Sheet1')
  await expect(page.getByLabel('Formula bar')).toHaveValue("='Q1 data'!A1")
  await page.keyboard.press('F6')
  await page.keyboard.press('Shift+ArrowRight')
  await expectTabs(page, 'Q1 data', 'Sheet4', 'Sheet1')
  await page.keyboard.press('ArrowLeft')
  await expect(sheetTab(page, 'Sheet4')).toBeFocused()
  await page.keyboard.press('Delete')
  await expectTabs(page, 'Q1 data', 'Sheet1')

  await fromTabMenu(page, 'Q1 data', 'Duplicate sheet')
  await expectFront(page, 'Q1 data (2)')
  await fromTabMenu(page, 'Q1 data (2)', 'Tab colour')
  await dialog(page).getByRole('button', { name: 'Orange', exact: true }).click()
  await fromTabMenu(page, 'Q1 data (2)', 'Hide sheet')
  await expectTabs(page, 'Q1 data', 'Sheet1')
  await fromTabMenu(page, 'Sheet1', 'Unhide sheet')
  await expect(dialog(page).locator('.list-option')).toHaveText(['Q1 data (2)'])
  await page.keyboard.press('Enter')
  await expectFront(page, 'Q1 data (2)')

  await fromTabMenu(page, 'Q1 data', 'Delete sheet')
  await dialog(page).getByRole('button', { name: 'Delete sheet' }).click()
  await page.getByRole('button', { name: 'All sheets' }).click()
  await chooseMenuItem(page, 'Sheet1')
  await expect(cellLocator(page, 'A1')).toHaveText('#REF!')
  await page.keyboard.press('Control+z')
  await expectFront(page, 'Q1 data')

  const book = await downloadBook(page)
  expect(book.sheets.map(({ name, tabColor }) => [name, tabColor])).toEqual([
    ['Q1 data', undefined],
    ['Q1 data (2)', '#FF6600'],
    ['Sheet1', undefined],
    ['Secret', undefined],
  ])
  expect(book.activeSheet.name).toBe('Q1 data')
  expect(book.sheet('Sheet1')?.cell(0, 0).value).toBe(7)
})
