import type { Locator, Page } from '@playwright/test'
import type { Cell } from '../packages/engine/src/index.ts'
import { downloadBook, expect, newWorkbook, test } from './support/app.ts'
import { expectCells } from './support/cells.ts'
import { clickCell } from './support/grid.ts'

const drawn = (page: Page, text: string): Locator => page.locator('.cell-editor').getByText(text, { exact: true })
const button = (page: Page, name: string | RegExp): Locator => page.getByRole('button', { name, exact: true })

function piecesOf({ value, runs, format }: Cell) {
  const all = [{ start: 0, font: format.font }, ...(runs ?? [])]
  return all
    .map(({ start, font }, index) => ({ text: String(value).slice(start, all[index + 1]?.start), ...font }))
    .filter(({ text }) => text)
}

test('parts of a cell are formatted while it is typed or edited, by keys, pointer and input method', async ({
  page,
}) => {
  const { keyboard, mouse } = page
  await newWorkbook(page)
  await keyboard.type('Amount due: ')
  await keyboard.press('Control+b')
  await expect(button(page, 'Bold')).toHaveAttribute('aria-pressed', 'true')
  await keyboard.type('500')
  await button(page, 'Bold').click()
  await keyboard.type(' now')
  await expect(drawn(page, '500')).toHaveCSS('font-weight', '700')
  await keyboard.press('Enter')

  // As fast as keys can come: the second Ctrl+B does not wait for the page to hear of the first.
  await keyboard.press('Control+b')
  await keyboard.type('a')
  await keyboard.press('Control+b')
  await keyboard.type('b')
  await keyboard.press('Control+i')
  const session = await page.context().newCDPSession(page)
  for (const text of ['n', 'に', 'にほ'])
    await session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
  await expect(drawn(page, 'にほ')).toHaveCSS('font-style', 'italic')
  await session.send('Input.insertText', { text: '日本' })
  await keyboard.press('Enter')

  await keyboard.type('=A1&')
  await keyboard.press('Control+u')
  await expect(drawn(page, 'A1')).toHaveCSS('color', 'rgb(26, 95, 208)')
  await keyboard.type('1\n')
  await expectCells(page, { A3: 'Amount due: 500 now1' })

  await clickCell(page, 'A1')
  await keyboard.press('F2')
  await keyboard.press('Home')
  for (let letter = 0; letter < 6; letter++) await keyboard.press('Shift+ArrowRight')
  await button(page, /^Font size: /).click()
  await page.getByRole('option', { name: '24' }).click()
  await expect(drawn(page, 'Amount')).toHaveCSS('font-size', '32px')
  // The large word has moved this one far from where a plain text field has it.
  const { x, y, height } = (await drawn(page, '500').boundingBox()) as DOMRect
  await mouse.dblclick(x + 10, y + height / 2)
  await button(page, 'Text colour').click()
  await button(page, 'Clear cherry').click()
  await expect(page.locator('[data-grid-input]')).toBeFocused()
  await keyboard.type('750')
  await keyboard.press('Shift+Home')
  await keyboard.press('Delete')
  await keyboard.press('Control+z')
  await keyboard.press('Enter')

  await clickCell(page, 'A1')
  await page.getByLabel('Formula bar').click()
  await keyboard.press('Shift+ArrowLeft')
  await keyboard.press('Control+Shift+F')
  await page.getByLabel('Position').selectOption('superscript')
  await button(page, 'OK').click()
  await expect(page.getByLabel('Formula bar')).toBeFocused()
  await keyboard.press('Enter')

  const sheet = (await downloadBook(page)).activeSheet
  expect(piecesOf(sheet.cell(0, 0))).toMatchObject([
    { text: 'Amount', height: 480, weight: 400 },
    { text: ' due: ', height: 200, weight: 400 },
    { text: '750', weight: 700, color: '#DC2B26' },
    { text: ' no', weight: 400, color: 'auto', escapement: 'none' },
    { text: 'w', escapement: 'superscript' },
  ])
  expect(piecesOf(sheet.cell(1, 0))).toMatchObject([
    { text: 'a', weight: 700 },
    { text: 'b', weight: 400 },
    { text: '日本', weight: 400, options: { italic: true } },
  ])
  expect(sheet.cell(2, 0).format.font.underline).toBe('single')
})
