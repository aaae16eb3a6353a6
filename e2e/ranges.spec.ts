import type { Page } from '@playwright/test'
import { rangeName } from '../packages/engine/src/index.ts'
import {
  chooseMenuItem,
  dialog,
  downloadBook,
  expect,
  expectAccessible,
  expectToast,
  newWorkbook,
  openBuilt,
  runMenu,
  sheetTab,
  test,
} from './support/app.ts'
import { expectCells, putRows } from './support/cells.ts'
import { boxOf, cellPoint, clickCell, dragBetween, dragCells, expectSelection, typeInto } from './support/grid.ts'

async function dragHandle(page: Page, to: string) {
  const { x, y, width, height } = await boxOf(page.locator('.fill-handle'))
  await dragBetween(page, { x: x + width / 2, y: y + height / 2 }, await cellPoint(page, to))
}

test('fill, clear and merge', async ({ page }) => {
  await openBuilt(page, (_, sheet) => putRows(sheet, [[1, 'Jan', '=A1*10', null, 7], [3]]))
  await dragCells(page, 'A1', 'A2')
  await dragHandle(page, 'A6')
  await expectSelection(page, 'A1:A6')
  await expectCells(page, { A6: '11' })
  await expect(page.locator('[data-grid-input]')).toBeFocused()
  await dragHandle(page, 'A4')
  await expectCells(page, { A4: '7', A5: '' })

  await clickCell(page, 'B1')
  await page.locator('.fill-handle').dblclick()
  await expectCells(page, { B4: 'Apr', B5: '' })
  await dragCells(page, 'C1', 'C4')
  await page.keyboard.press('Control+d')
  await clickCell(page, 'D4')
  await page.keyboard.press('Control+r')
  await expectCells(page, { C4: '70', D4: '#VALUE!' })

  await clickCell(page, 'E1')
  await page.keyboard.down('Control')
  await dragHandle(page, 'G1')
  await page.keyboard.up('Control')
  await dragCells(page, 'G1', 'G3')
  await runMenu(page, 'Edit', 'Fill', 'Fill series')
  await expectCells(page, { G1: '9', G3: '11' })
  await page.keyboard.press('Delete')
  await expectCells(page, { G1: '', G3: '' })

  await dragCells(page, 'E1', 'F1')
  const merge = page.getByRole('button', { name: 'Merge and centre' })
  await merge.click()
  await dialog(page, 'Merge these cells?').getByRole('button', { name: 'Cancel' }).click()
  await expectCells(page, { F1: '8' })
  await merge.click()
  await dialog(page, 'Merge these cells?').getByRole('button', { name: 'Merge' }).click()
  await expect(merge).toHaveAttribute('aria-pressed', 'true')
  const [sheet] = (await downloadBook(page)).sheets
  expect([sheet.merges.map(rangeName), sheet.cell(0, 4).format.horizontalAlignment, sheet.cell(0, 5).value]).toEqual([
    ['E1:F1'],
    'center',
    null,
  ])
  await runMenu(page, 'Edit', 'Clear', 'Clear formats')
  await expect(merge).toHaveAttribute('aria-pressed', 'false')
})

test('sort, find and replace', async ({ page }) => {
  await openBuilt(page, (book, sheet) => {
    putRows(sheet, [
      ['Fruit', 'Count'],
      ['pear', 1],
      ['apple', 2],
      ['pear', 3],
    ])
    book.addSheet('More').setValue(2, 1, 'Pear tree')
  })
  await clickCell(page, 'B2', { button: 'right' })
  await chooseMenuItem(page, 'Sort Z to A')
  await expectCells(page, { B1: 'Count', B2: '3', A3: 'apple' })

  await clickCell(page, 'A')
  await runMenu(page, 'Data', 'Sort A to Z')
  const sort = dialog(page, 'Sort')
  await expect(sort.getByLabel('Include the columns next to the selection')).toBeChecked()
  await sort.getByRole('button', { name: 'Add a level' }).click()
  await expect(sort.getByLabel('Then by').locator(':checked')).toHaveText('Count (B)')
  await expectAccessible(page)
  await sort.getByRole('button', { name: 'Sort', exact: true }).click()
  await expectCells(page, { A2: 'apple', B3: '1', B4: '3' })

  await clickCell(page, 'A1')
  await page.keyboard.press('Control+f')
  const find = dialog(page, /^Find/)
  await find.getByLabel('Find what').fill('pear')
  await page.keyboard.press('Enter')
  await expectSelection(page, 'A3')
  await page.keyboard.press('Shift+Enter')
  await expectSelection(page, 'A4')
  await find.getByLabel('Within').selectOption('Workbook')
  await find.getByRole('button', { name: 'Find all' }).click()
  await expect(find.getByRole('status')).toHaveText('Found in 3 cells.')
  await expectAccessible(page, '.dialog')
  await find.getByRole('radio', { name: 'Pear tree' }).check()
  await expect(sheetTab(page, 'More')).toHaveAttribute('aria-selected', 'true')

  await page.keyboard.press('Control+h')
  await find.getByLabel('Replace with').fill('plum')
  await find.getByRole('button', { name: 'Replace', exact: true }).click()
  await expectSelection(page, 'A3')
  await find.getByRole('button', { name: 'Replace all' }).click()
  await expect(find.getByRole('status')).toHaveText('Replaced in 2 cells.')
  await page.keyboard.press('Escape')
  await expect(find).toBeHidden()
  await page.keyboard.press('Control+z')
  await expectCells(page, { A3: 'pear', A4: 'pear' })
  expect((await downloadBook(page)).sheets[1].cell(2, 1).value).toBe('plum tree')
})

test('a protected sheet takes contents in its unlocked cells, and nothing else', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    putRows(sheet, [[2], [1]])
    sheet.setFormat('C1:C3', { locked: false })
    sheet.protection.protect()
  })
  await clickCell(page, 'A1')
  await page.keyboard.press('Delete')
  await expectToast(page, /A1 is locked/)
  await runMenu(page, 'Data', 'Sort A to Z')
  await expectToast(page, /rules out sorting/)
  await page.keyboard.press('Control+c')
  await clickCell(page, 'B1')
  await page.keyboard.press('Control+v')
  await expectToast(page, /B1 is locked/)
  await clickCell(page, 'C1')
  await page.keyboard.press('Control+v')
  await expectCells(page, { C1: '2' })
  await dragHandle(page, 'C4')
  await expectToast(page, /C4 is locked/)
  const [sheet] = (await downloadBook(page)).sheets
  expect([...sheet.cells()].map((cell) => cell.value)).toEqual([2, 2, 1, null, null])
  expect(sheet.cell(0, 2).format.locked).toBe(false)
})

test.describe('in Germany', () => {
  test.use({ locale: 'de-DE', timezoneId: 'Europe/Berlin' })

  test('input follows the browser, then the setting', async ({ page }) => {
    await page.clock.setFixedTime(new Date('2024-03-04T17:05:00Z'))
    await newWorkbook(page)
    await page.keyboard.type('1,5\n3.4.2024\n')
    for (const keys of ['Control+;', 'Space', 'Control+Shift+;', 'Enter']) await page.keyboard.press(keys)
    await expectCells(page, { A1: '1,5', A2: '03.04.2024' })

    await runMenu(page, 'Data', 'Numbers and dates')
    const settings = dialog(page, 'Numbers and dates')
    await settings.getByLabel('Decimal separator').selectOption('Point')
    await settings.getByLabel('Date order').selectOption('Month, day, year')
    await expectAccessible(page)
    await settings.getByRole('button', { name: 'OK' }).click()
    await expectCells(page, { A1: '1.5', A2: '4/3/2024' })
    await typeInto(page, 'A4', '1,5')
    const [sheet] = (await downloadBook(page)).sheets
    expect([...sheet.cells()].map((cell) => cell.text)).toEqual(['1.5', '4/3/24', '3/4/24 18:05', '1,5'])
  })
})
