import type { Page } from '@playwright/test'
import {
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
import { cellLocator, clickCell, dragCells, typeInto } from './support/grid.ts'

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    window.print = () => document.body.setAttribute('data-printed', '')
  }),
)

/** The words on each page that `start` sends to the printer, and the paper's size in points. */
async function printed(page: Page, start: () => Promise<unknown> = () => page.keyboard.press('Control+p')) {
  await page.evaluate(() => document.body.removeAttribute('data-printed'))
  await start()
  await expect(page.locator('body')).toHaveAttribute('data-printed')
  await page.emulateMedia({ media: 'print' })
  await expect(page.getByRole('grid')).toBeHidden()
  const texts = await page.locator('.print-page').allInnerTexts()
  await page.emulateMedia({ media: null })
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1')
  const papers = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)].map((box) => box.slice(1).map(Number))
  expect(papers).toHaveLength(texts.length)
  return { pages: texts.map((text) => text.trim().split(/\s+/)), paper: papers[0]?.map(Math.round) }
}

test('the whole sheet is printed, with its breaks, titles, header and footer', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    sheet.setValue(0, 0, 'Title')
    for (let row = 1; row < 150; row++) sheet.setValue(row, 0, `r${row + 1}`)
    sheet.rows.setHidden(2, 1, true)
    sheet.pageSetup.change({ paperSize: 9, header: '&L&A&R&B<i>', footer: '&C&P/&N' })
    sheet.pageSetup.setTitles({ rows: '1:1' })
    sheet.pageSetup.setBreaks({ rows: [5] })
  })
  const { pages, paper } = await printed(page)
  expect(paper).toEqual([595, 842])
  expect(pages[0]).toEqual(['Sheet1', '<i>', 'Title', 'r2', 'r4', 'r5', '1/4'])
  expect(pages.map((words) => [words[2], words.at(-1)])).toEqual([1, 2, 3, 4].map((number) => ['Title', `${number}/4`]))
  expect(pages.flat().filter((word) => /^r\d/.test(word))).toHaveLength(148)

  await runMenu(page, 'File', 'Page setup')
  const setup = dialog(page, 'Page setup')
  await setup.getByLabel('Orientation').selectOption('Landscape')
  await setup.getByLabel('Paper').selectOption('Letter')
  await setup.getByLabel('Scaling').selectOption('Fit to pages')
  await expectAccessible(page)
  await setup.getByRole('tab', { name: 'Header and footer' }).click()
  await setup.getByLabel('Header, right').fill('R&&D')
  await setup.getByRole('tab', { name: 'Sheet' }).click()
  await setup.getByLabel('Print area').fill('A1:nowhere')
  await setup.getByRole('button', { name: 'OK' }).click()
  await expect(setup.getByRole('alert')).toContainText('is not a range')
  await setup.getByLabel('Print area').fill('A:A')
  const fitted = await printed(page, () => setup.getByRole('button', { name: 'Print' }).click())
  expect(fitted.paper).toEqual([792, 612])
  expect(fitted.pages.map((words) => [words[1], words.at(-2)])).toEqual([['R&D', 'r150']])

  const saved = (await downloadBook(page)).sheets[0]?.pageSetup
  expect(saved?.settings).toMatchObject({ landscape: true, paperSize: 1, fitToPages: true, header: '&L&A&RR&&D' })
})

test('the print area and page breaks are set from the menu', async ({ page }) => {
  const choose = (command: string) => runMenu(page, 'File', 'Print area and breaks', command)
  await newWorkbook(page)
  await page.keyboard.press('Control+p')
  await expectToast(page, 'nothing to print')

  for (const cell of ['A1', 'B2', 'B3', 'C3']) await typeInto(page, cell, cell)
  await dragCells(page, 'B2', 'B3')
  await choose('Set print area')
  expect((await printed(page)).pages).toEqual([['B2', 'B3']])

  await choose('Clear print area')
  await clickCell(page, 'A3')
  await choose('Insert page break')
  expect((await printed(page)).pages).toEqual([
    ['A1', 'B2'],
    ['B3', 'C3'],
  ])
  await choose('Remove all page breaks')
  expect((await printed(page)).pages).toHaveLength(1)
})

test('the browser’s own Print gives the sheet, and a long job asks first and can be cancelled', async ({ page }) => {
  // The browser sends this event, and waits for nothing that follows from it.
  const byBrowser = async () => {
    await page.evaluate(() => window.dispatchEvent(new Event('beforeprint')))
    await page.emulateMedia({ media: 'print' })
    const text = await page.locator('body').innerText()
    await page.emulateMedia({ media: null })
    return text.trim()
  }
  await openBuilt(page, (book, sheet) => {
    sheet.setValue(0, 0, 'Before')
    const long = book.addSheet('Long')
    for (let row = 0; row < 65_536; row += 4) long.setValue(row, 0, `r${row}`)
    long.setValue(0, 2, 'wide')
  })
  await expect.poll(byBrowser).toBe('Before')
  await typeInto(page, 'A1', 'After')
  await expect.poll(byBrowser).toBe('After')

  await sheetTab(page, 'Long').click()
  await expect(cellLocator(page, 'A1')).toHaveText('r0')
  expect(await byBrowser()).toMatch(/^Keepsheet .* File › Print/)
  await page.keyboard.press('Control+p')
  await expect(dialog(page, /^Print 1,\d{3} pages/)).toBeVisible()
  await expect(page.locator('.print-page')).toHaveCount(0)
  await dialog(page).getByRole('button', { name: 'Print' }).click()
  await expect(dialog(page)).toBeHidden()
  await page.keyboard.press('Escape')
  await expect(page.getByRole('progressbar')).toBeHidden()
  await expect(page.locator('.print-page')).toHaveCount(0)
  await expect(page.locator('body')).not.toHaveAttribute('data-printed')
})
