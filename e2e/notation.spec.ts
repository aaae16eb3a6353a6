import { dialog, downloadBook, expect, newWorkbook, test } from './support/app.ts'
import { expectCells } from './support/cells.ts'
import { clickCell } from './support/grid.ts'

test.use({ locale: 'de-DE' })

test('formulas and format codes are typed and shown in German notation, and saved in English', async ({ page }) => {
  const { keyboard } = page
  await newWorkbook(page)
  await keyboard.type('=SUM(1234,5;2)\n=ROUND(0,5;')
  await expect(page.getByRole('status', { name: 'Arguments' })).toContainText('ROUND(number; ')
  await keyboard.type('0)+SUM(45729;')
  await keyboard.press('ArrowRight')
  await expect(page.getByLabel('Formula bar')).toHaveValue('=ROUND(0,5;0)+SUM(45729;B2')
  await keyboard.press('Enter')

  const form = dialog(page, 'Format cells')
  for (const [cell, code, preview] of [
    ['A1', '#.##0,00 kg', '1.236,50 kg'],
    ['A2', 'TT.MM.JJJJ', '14.03.2025'],
  ]) {
    await clickCell(page, cell)
    await keyboard.press('Control+1')
    await form.getByLabel('Format code').fill(code)
    await expect(form.getByRole('img', { name: `Preview: ${preview}` })).toBeVisible()
    await keyboard.press('Enter')
    await expectCells(page, { [cell]: preview })
  }
  await keyboard.press('Control+1')
  await expect(form.getByLabel('Format code')).toHaveValue('TT.MM.JJJJ')
  await keyboard.press('Escape')
  await clickCell(page, 'A1')
  await expect(page.getByLabel('Formula bar')).toHaveValue('=SUM(1234,5;2)')

  await keyboard.press('Control+F3')
  await page.getByLabel('Name', { exact: true }).fill('Rate')
  await page.getByLabel('Refers to').fill('=MAX(0,19;0)')
  await keyboard.press('Enter')
  await expect(page.getByRole('radiogroup', { name: 'Defined names' })).toContainText('=MAX(0,19;0)')
  await keyboard.press('Escape')
  await keyboard.press('Control+`')
  await expectCells(page, { A1: '=SUM(1234,5;2)' })

  const book = await downloadBook(page)
  expect([0, 1].map((row) => book.activeSheet.cell(row, 0))).toMatchObject([
    { formula: '=SUM(1234.5,2)', text: '1,236.50 kg', format: { formatString: expect.stringContaining('\\k\\g') } },
    { format: { formatString: 'dd\\.mm\\.yyyy' } },
  ])
  expect(book.names.get('Rate')?.formula).toBe('=MAX(0.19,0)')
})
