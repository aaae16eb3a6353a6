import { Workbook } from '../packages/engine/src/index.ts'
import { dialog, downloadFile, expect, expectAccessible, openBytes, runMenu, test } from './support/app.ts'
import { typeInto } from './support/grid.ts'

test('an .xlsx has both downloads, and one that loses something asks and leaves the work unsaved', async ({ page }) => {
  await openBytes(page, Workbook.create().save({ format: 'xlsx' }), 'plan.xlsx')
  await typeInto(page, 'A1', 'one')
  await expect(page).toHaveTitle(/^• /)
  const whole = await downloadFile(page, () => page.getByRole('button', { name: 'As .xlsx' }).click())
  const book = Workbook.open(whole.bytes)
  expect([whole.name, book.source.format, book.activeSheet.cell(0, 0).value]).toEqual(['plan.xlsx', 'xlsx', 'one'])
  await expect(page).not.toHaveTitle(/^• /)
  expect((await downloadFile(page)).name).toBe('plan.xls')

  await runMenu(page, 'File', 'Password to open')
  const settings = dialog(page, 'Password to open')
  await settings.getByLabel(/^(New password|Password)$/).fill('sesame')
  await settings.getByLabel('Repeat the password').fill('sesame')
  await page.keyboard.press('Enter')
  await expect(settings).toBeHidden()
  await runMenu(page, 'File', 'Download as .xlsx')
  const question = dialog(page, 'Download as .xlsx without a password?')
  await expect(question).toContainText('anyone who has the file can read it')
  await expectAccessible(page)
  const clear = await downloadFile(page, () =>
    question.getByRole('button', { name: 'Download without password' }).click(),
  )
  expect(Workbook.open(clear.bytes).hasPassword).toBe(false)
  await expect(page).toHaveTitle(/^• /)
})
