import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
import { biff5 } from '../packages/engine/test/import/old-books.ts'
import {
  chooseFile,
  dialog,
  downloadBook,
  downloadFile,
  expect,
  expectAccessible,
  openBuilt,
  openBytes,
  opening,
  runMenu,
  sheetTab,
  test,
} from './support/app.ts'
import { cellLocator, cellPoint, clickCell, typeInto } from './support/grid.ts'

const notice = (page: Page, text: RegExp) => page.getByRole('status').filter({ hasText: text })

test('a password is asked for until it is right, kept on download, changed and removed', async ({ page }) => {
  const book = Workbook.create()
  book.activeSheet.setValue(0, 0, 'Secret')
  book.setPassword('sesame')
  await chooseFile(page, book.save(), 'locked.xls')
  const prompt = dialog(page, 'Password needed')
  await expect(prompt.getByLabel('Password')).toBeFocused()
  await page.keyboard.type('wrong\n')
  await expect(prompt.getByRole('alert')).toHaveText(/not the password/)
  await expectAccessible(page)
  await opening(page, () => page.keyboard.type('sesame\n'))
  await expect(cellLocator(page, 'A1')).toHaveText('Secret')

  await typeInto(page, 'B1', 'More')
  const { bytes } = await downloadFile(page)
  expect(() => Workbook.open(bytes)).toThrow(/password/)
  expect(Workbook.open(bytes, { password: 'sesame' }).activeSheet.cell(0, 1).value).toBe('More')

  await runMenu(page, 'File', 'Password to open')
  const settings = dialog(page, 'Password to open')
  await settings.getByLabel('New password').fill('other')
  await settings.getByLabel('Repeat the password').fill('otter')
  await settings.getByRole('button', { name: 'Change' }).click()
  await expect(settings.getByRole('alert')).toHaveText(/not the same/)
  await expectAccessible(page)
  await settings.getByLabel('Repeat the password').fill('other')
  await settings.getByRole('button', { name: 'Change' }).click()
  await expect(settings).toBeHidden()
  expect(Workbook.open((await downloadFile(page)).bytes, { password: 'other' }).hasPassword).toBe(true)

  await runMenu(page, 'File', 'Password to open')
  await settings.getByRole('button', { name: 'Remove password' }).click()
  await expect(settings).toBeHidden()
  expect((await downloadBook(page)).activeSheet.cell(0, 0).value).toBe('Secret')
})

test('text says what was guessed, is read again as the user chooses, and goes out as CSV or .xls', async ({ page }) => {
  await openBytes(page, Buffer.from('Name;Due;Sum\nCaf\xe9;01/02/2024;=1+1\n007;03/04/2024;5', 'latin1'), 'orders.csv')
  await expect(notice(page, /plain text.*will be saved as/)).toBeVisible()
  await expect(cellLocator(page, 'A2')).toHaveText('Café')
  await notice(page, /Western.*"01\/02\/2024".*month, day, year/)
    .getByRole('button', { name: 'Import options' })
    .click()
  const options = dialog(page, 'Import options')
  await expect(options.getByLabel('Columns are separated by')).toHaveValue(';')
  await expectAccessible(page)
  await options.getByLabel('Encoding').selectOption({ label: 'Cyrillic (Windows)' })
  await options.getByLabel('Order of dates').selectOption({ label: 'Day, month, year' })
  await opening(page, () => options.getByRole('button', { name: 'Open again' }).click())
  await expect(cellLocator(page, 'A2')).toHaveText('Cafй')
  await expect(notice(page, /can be read/)).toBeHidden()

  const xls = await downloadFile(page)
  expect([xls.name, Workbook.open(xls.bytes).activeSheet.cell(1, 1).value]).toEqual(['orders.xls', 45323])
  const csv = await downloadFile(page, () => runMenu(page, 'File', 'Download sheet as CSV'))
  expect([csv.name, Buffer.from(csv.bytes).toString()]).toEqual([
    'orders.csv',
    "\ufeffName,Due,Sum\r\nCafй,01/02/2024,'=1+1\r\n007,03/04/2024,5\r\n",
  ])
})

test('old, cut and foreign files say what they are', async ({ page }) => {
  await openBytes(page, biff5())
  await expect(notice(page, /Excel 5 or 95/)).toBeVisible()
  await notice(page, /Charts were left out/)
    .getByRole('button', { name: 'Show all 4' })
    .click()
  await expect(dialog(page, 'How this file was opened')).toContainText('Macros were left out')
  await page.keyboard.press('Escape')

  const book = Workbook.create()
  for (let row = 0; row < 1000; row++) book.activeSheet.setValue(row, 0, row + 0.5)
  await openBytes(page, book.save().subarray(0, 20_000))
  await expect(notice(page, /cut short/)).toBeVisible()

  await chooseFile(page, Buffer.from('%PDF-1.7\n'), 'scan.xls')
  await expect(dialog(page, 'Cannot open scan.xls')).toContainText('This file is a PDF document')
  await page.keyboard.press('Escape')
  await expect(cellLocator(page, 'A2')).toHaveText('1.5')
})

test('markup in cells, sheet names, font names, notes and file names stays text', async ({ page }) => {
  const [markup, short] = ['<img src=planted onerror=alert(1)><b id=planted>x</b>', '"><img id=planted src=planted>']
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  page.on('dialog', (opened) => {
    requests.push(`planted ${opened.message()}`)
    return opened.dismiss()
  })
  await openBuilt(
    page,
    (_, sheet) => {
      sheet.rename(short)
      sheet.setValue(0, 0, markup)
      sheet.setValue(1, 0, 'styled')
      sheet.setFormat('A1', { font: { name: short } })
      sheet.setFormat('A2', { font: { name: 'x";background:url(planted);"' } })
      sheet.notes.set(2, 0, markup, { author: short })
    },
    `${short}.xls`,
  )
  await expect(cellLocator(page, 'A1')).toHaveText(markup)
  await expect(sheetTab(page, short)).toBeVisible()
  await clickCell(page, 'A1')
  await expect(page.getByLabel('Formula bar', { exact: true })).toHaveValue(markup)
  const { x, y } = await cellPoint(page, 'A3')
  await page.mouse.move(x, y)
  await expect(page.getByRole('tooltip')).toContainText(markup)
  await expect(page.locator('#planted, img[src=planted]')).toHaveCount(0)

  const exported = `<link rel=stylesheet href=planted><script src=planted></script><table><tr><td background=planted>&lt;b&gt;${markup}</table>`
  await openBytes(page, Buffer.from(exported))
  await expect(cellLocator(page, 'A1')).toHaveText('<b>x')
  await expect(page.locator('#planted, img[src=planted]')).toHaveCount(0)
  expect(requests.filter((url) => url.includes('planted'))).toEqual([])
})
