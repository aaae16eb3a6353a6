import type { Page } from '@playwright/test'
import type { Sheet, Workbook } from '../packages/engine/src/index.ts'
import {
  dialog,
  downloadBook,
  expect,
  expectAccessible,
  expectToast,
  openBuilt,
  sheetTab,
  test,
} from './support/app.ts'
import { cellLocator, clickCell, dragCells, expectSelection } from './support/grid.ts'

const formulaBar = (page: Page) => page.getByLabel('Formula bar')
const nameBox = (page: Page) => page.getByLabel('Name box')
const outline = (page: Page, reference: string) => page.locator(`.reference-outline[data-reference="${reference}"]`)

function fillPrices(book: Workbook, sheet: Sheet) {
  for (const [row, values] of [
    [2, 10],
    [3, 20],
    [4, 30],
  ].entries())
    for (const [col, value] of values.entries()) sheet.setValue(row, col, value)
  book.addSheet('Tax rates').setValue(1, 1, 0.5)
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key)
}

async function enterInNameBox(page: Page, text: string) {
  await nameBox(page).fill(text)
  await page.keyboard.press('Enter')
}

test('references are inserted by arrows, clicks and drags, on any sheet, and are coloured', async ({ page }) => {
  await openBuilt(page, fillPrices)
  await clickCell(page, 'C1')
  await page.keyboard.type('=')
  await press(page, 'ArrowLeft', 'ArrowLeft')
  await expect(formulaBar(page)).toHaveValue('=A1')
  await page.keyboard.type('*')
  await clickCell(page, 'B2')
  await clickCell(page, 'B1')
  await expect(formulaBar(page)).toHaveValue('=A1*B1')

  const colours = []
  for (const reference of ['A1', 'B1']) {
    const colour = await outline(page, reference).evaluate((box) => getComputedStyle(box).outlineColor)
    await expect(page.locator('.formula-bar .entry-field-text span', { hasText: reference })).toHaveCSS('color', colour)
    colours.push(colour)
  }
  expect(colours[0]).not.toBe(colours[1])

  for (const cycled of ['$B$1', 'B$1', '$B1', 'B1', '$B$1']) {
    await press(page, 'F4')
    await expect(formulaBar(page)).toHaveValue(`=A1*${cycled}`)
  }
  await press(page, 'Enter')
  await expect(cellLocator(page, 'C1')).toHaveText('20')

  await page.keyboard.type('=SUM(')
  await dragCells(page, 'A1', 'A3')
  await clickCell(page, 'B3', { modifiers: ['Control'] })
  await page.keyboard.type(')*')
  await sheetTab(page, 'Tax rates').click()
  await expect(cellLocator(page, 'B2')).toHaveText('0.5')
  await clickCell(page, 'B2')
  await expect(formulaBar(page)).toHaveValue("=SUM(A1:A3,B3)*'Tax rates'!B2")
  await expect(page.locator('.reference-outline')).toHaveCount(1)
  await press(page, 'Enter')
  await expect(cellLocator(page, 'C2')).toHaveText('19.5')
  await expectSelection(page, 'C3')

  // In the formula bar, arrows move the caret and clicks still point.
  await clickCell(page, 'C1')
  await expect(formulaBar(page)).toHaveValue('=A1*$B$1')
  await formulaBar(page).click()
  await page.keyboard.type('+1')
  await press(page, 'ArrowLeft', 'Delete')
  await clickCell(page, 'A3')
  await page.getByRole('button', { name: 'Confirm entry' }).click()
  await expect(cellLocator(page, 'C1')).toHaveText('24')

  const [saved] = (await downloadBook(page)).sheets
  expect([0, 1].map((row) => saved?.cell(row, 2).formula)).toEqual(['=A1*$B$1+A3', "=SUM(A1:A3,B3)*'Tax rates'!B2"])
})

test('functions complete with hints, parentheses close, and a fault is pointed at', async ({ page }) => {
  await openBuilt(page, (book, sheet) => {
    fillPrices(book, sheet)
    book.names.define('Rounding', '=1')
  })
  await clickCell(page, 'D1')
  await page.keyboard.type('=roun')
  const options = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option')
  await expect(options).toHaveText([/^ROUND/, 'Rounding', 'ROUNDUP', 'ROUNDDOWN'])
  await expectAccessible(page, '.typing-help')
  await press(page, 'ArrowDown', 'ArrowDown', 'Tab')
  const hint = page.getByRole('status', { name: 'Arguments' })
  await expect(hint.locator('mark')).toHaveText('number')
  await page.keyboard.type('(b1+1)/a2,rou')
  await options.filter({ hasText: 'Rounding' }).click()
  await expect(hint.locator('mark')).toHaveText(/digits/)
  await press(page, 'Enter', 'ArrowUp')
  await expect(cellLocator(page, 'D1')).toHaveText('3.7')
  await expect(formulaBar(page)).toHaveValue('=ROUNDUP((B1+1)/A2,Rounding)')

  await clickCell(page, 'D2')
  await page.keyboard.type('=1+*A1')
  await press(page, 'Enter')
  await expectToast(page, 'Expected a value, but found "*"')
  await expect(page.getByLabel('Cell editor')).toHaveValue('=1+*A1')
  await page.keyboard.type('3')
  await press(page, 'Enter')
  await expect(cellLocator(page, 'D2')).toHaveText('7')

  await dragCells(page, 'E1', 'E3')
  await page.keyboard.type('=A1:A3*B1:B3')
  await press(page, 'Control+Shift+Enter')
  await expect(cellLocator(page, 'E3')).toHaveText('120')
  await expect(formulaBar(page)).toHaveValue('{=A1:A3*B1:B3}')
  await formulaBar(page).click()
  await expect(formulaBar(page)).toHaveValue('=A1:A3*B1:B3')
  await press(page, 'Escape')

  await clickCell(page, 'F1')
  await page.getByRole('button', { name: 'Insert function' }).click()
  await dialog(page, 'Insert function').getByRole('textbox').fill('sqrt')
  await expectAccessible(page)
  await press(page, 'Enter')
  await expect(page.getByLabel('Cell editor')).toBeFocused()
  await page.keyboard.type('A3')
  await press(page, 'Enter')
  await expect(cellLocator(page, 'F1')).toHaveText('2')

  await clickCell(page, 'A4')
  await press(page, 'Alt+=')
  await expect(formulaBar(page)).toHaveValue('=SUM(A1:A3)')
  await dragCells(page, 'A2', 'A3')
  await press(page, 'Enter')
  await expect(cellLocator(page, 'A4')).toHaveText('7')
  await dragCells(page, 'B1', 'B3')
  await page.getByRole('button', { name: 'AutoSum' }).click()
  await expect(cellLocator(page, 'B4')).toHaveText('60')
})

test('the name box goes to places and defines names, and the dialog edits them', async ({ page }) => {
  await openBuilt(page, fillPrices)
  await enterInNameBox(page, 'b1:b3')
  await expectSelection(page, 'B1:B3')
  await enterInNameBox(page, 'Prices')
  await expect(page.getByLabel('Cell editor')).toBeFocused()
  await expect(nameBox(page)).toHaveValue('Prices')

  await enterInNameBox(page, 'D1')
  await formulaBar(page).fill('=SUM(prices)')
  await press(page, 'Enter')
  await expect(cellLocator(page, 'D1')).toHaveText('60')

  await enterInNameBox(page, "'tax rates'!B2")
  await expect(formulaBar(page)).toHaveValue('0.5')
  await page.getByRole('button', { name: 'Go to a name' }).click()
  await dialog(page, 'Names')
    .getByRole('button', { name: /Prices/ })
    .click()
  await expect(sheetTab(page, 'Sheet1')).toHaveAttribute('aria-selected', 'true')
  await expectSelection(page, 'B1:B3')

  await enterInNameBox(page, 'A70000')
  await expectToast(page, 'a sheet ends at IV65536')
  await enterInNameBox(page, 'two words')
  await expectToast(page, 'cannot be a name')
  await press(page, 'Escape', 'Control+F3')

  const names = dialog(page, 'Names')
  await names.getByText('Prices').click()
  await names.getByLabel('Name', { exact: true }).fill('Costs')
  await names.getByLabel('Refers to').fill('=Nowhere!$B$1')
  await press(page, 'Enter')
  await expect(names.getByRole('alert')).toHaveText('There is no sheet named "Nowhere".')
  await expectAccessible(page)
  await names.getByLabel('Refers to').fill('=$B$1:$B$2')
  await press(page, 'Enter')
  await expect(cellLocator(page, 'D1')).toHaveText('30')
  for (const name of ['Spare', 'Local']) {
    await expect(names.getByLabel('Name', { exact: true })).toHaveValue('')
    await names.getByLabel('Name', { exact: true }).fill(name)
    await names.getByLabel('Scope').selectOption('Tax rates')
    await names.getByRole('button', { name: 'Add' }).click()
    await expect(names.getByText(name)).toBeVisible()
  }
  await names.getByText('Spare').click()
  await names.getByRole('button', { name: 'Delete' }).click()
  await expect(names.getByText('Spare')).toBeHidden()
  await names.getByRole('button', { name: 'Close' }).click()

  const book = await downloadBook(page)
  expect(book.sheets[0]?.cell(0, 3).formula).toBe('=SUM(Costs)')
  expect(book.names.list()).toMatchObject([
    { name: 'Costs', sheet: undefined, formula: '=Sheet1!$B$1:$B$2' },
    { name: 'Local', sheet: 'Tax rates', formula: '=Sheet1!$B$1:$B$3' },
  ])
})
