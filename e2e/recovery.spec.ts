import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
import { bookWith } from '../packages/engine/test/support/books.ts'
import {
  dialog,
  downloadFile,
  expect,
  expectAccessible,
  expectToast,
  newWorkbook,
  openBuilt,
  opening,
  runMenu,
  test,
  unsavedMark,
} from './support/app.ts'
import { drafts, restore, storedEntries, storedFiles, storedValues, storeRecords } from './support/drafts.ts'
import { cellLocator, clickCell, typeInto } from './support/grid.ts'

/** Runs a function in each of the page's workers. One of them holds the workbook. */
const inWorkers = (page: Page, action: () => void) =>
  Promise.all(page.workers().map((worker) => worker.evaluate(action).catch(() => {})))

const HOUR = 3_600_000

test.beforeEach(({ context }) => {
  context.on('dialog', (question) => question.accept())
})

test('work survives a reload and a dead worker, and a download is kept for a day', async ({ page }) => {
  await newWorkbook(page)
  await typeInto(page, 'A1', 'First')
  await expect(cellLocator(page, 'A1')).toHaveText('First')
  await page.reload()
  await expect(drafts(page)).toHaveText([/Book1\.xls/])
  await expectAccessible(page)
  await restore(page)
  await expect(cellLocator(page, 'A1')).toHaveText('First')

  await typeInto(page, 'A1', 'Second')
  await expect.poll(() => storedValues(page)).toEqual(['Second'])
  await inWorkers(page, () => self.close())
  const death = dialog(page, 'Keepsheet stopped unexpectedly')
  await opening(page, () => death.getByRole('button', { name: 'Restore' }).click())
  await expect(cellLocator(page, 'A1')).toHaveText('Second')

  await typeInto(page, 'A1', 'Third')
  await expect.poll(() => storedValues(page)).toEqual(['Third'])
  await downloadFile(page)
  await expect(unsavedMark(page)).toBeHidden()
  await typeInto(page, 'A1', 'Given up')
  await expect.poll(() => storedValues(page)).toEqual(['Given up', 'Third'])
  await runMenu(page, 'File', 'Close workbook')
  await dialog(page).getByRole('button', { name: 'Discard changes' }).click()
  await expect(drafts(page)).toHaveText([/Book1\.xlsDownloaded .*Discard/])
  await restore(page)
  await expect(cellLocator(page, 'A1')).toHaveText('Third')
  await downloadFile(page)
  await expect(unsavedMark(page)).toBeHidden()

  await page.clock.setFixedTime(Date.now() + 23 * HOUR)
  await runMenu(page, 'File', 'Close workbook')
  await expect(drafts(page)).toHaveText([/Downloaded/])
  await page.clock.setFixedTime(Date.now() + 25 * HOUR)
  await page.reload()
  await expect.poll(() => storedValues(page)).toEqual([])
})

test('two tabs keep their own drafts, and one is offered only when its tab is closed', async ({ page, context }) => {
  const other = await context.newPage()
  for (const [tab, text] of [
    [other, 'Theirs'],
    [page, 'Mine'],
  ] as const) {
    await tab.bringToFront()
    await openBuilt(tab, () => {}, 'same.xls')
    await typeInto(tab, 'A1', text)
  }
  await expect.poll(() => storedValues(page)).toEqual(['Mine', 'Theirs'])

  await page.reload()
  await expect(drafts(page)).toHaveCount(1)
  await drafts(page).getByRole('button', { name: 'Discard' }).click()
  await dialog(page, 'Discard this draft?').getByRole('button', { name: 'Discard' }).click()
  await expect.poll(() => storedValues(page)).toEqual(['Theirs'])
  await expect(drafts(page)).toHaveCount(0)

  await other.close()
  await restore(page)
  await expect(cellLocator(page, 'A1')).toHaveText('Theirs')
  await runMenu(page, 'File', 'Close workbook')
  await dialog(page)
    .getByRole('button', { name: /Discard|Don.t/ })
    .click()
  await expect.poll(() => storedValues(page)).toEqual([])
})

test('a password takes the draft out of the clear, and is asked for on restoring', async ({ page }) => {
  const inTheClear = async () => (await storedFiles(page)).map((file) => file.includes('Merger'))
  await newWorkbook(page)
  await typeInto(page, 'A1', 'Merger')
  await downloadFile(page)
  await typeInto(page, 'A2', 'Later')
  await expect.poll(inTheClear).toEqual([true, true])
  await runMenu(page, 'File', 'Password to open')
  await page.getByLabel('New password').fill('sesame')
  await page.getByLabel('Repeat the password').fill('sesame')
  await page.keyboard.press('Enter')
  await expect.poll(inTheClear).toEqual([false])

  await clickCell(page, 'A3')
  await page.keyboard.type('Takeover')
  await expect.poll(() => storedEntries(page)).toEqual([expect.objectContaining({ iterations: 100_000 })])
  expect(JSON.stringify(await storedEntries(page))).not.toMatch(/Takeover|sesame/)
  await page.reload()
  await drafts(page).getByRole('button', { name: 'Restore' }).click()
  await dialog(page, 'Password needed').getByLabel('Password').fill('sesame')
  await opening(page, () => page.keyboard.press('Enter'))
  await expect(cellLocator(page, 'A1')).toHaveText('Merger')
  await expect(page.getByLabel('Formula bar')).toHaveValue('Takeover')
  await expect.poll(inTheClear).toEqual([false])
})

test('drafts restore as every release stored them', async ({ page }) => {
  await page.goto('./')
  await expect(page.getByRole('button', { name: 'New workbook' })).toBeVisible()
  const bytes = [...bookWith([['Old']]).book.save()]
  const about = { encrypted: false, savedAt: 1_700_000_000_000, size: bytes.length }
  const locale = { language: 'de-DE', decimal: ',', group: '.', dateOrder: 'dmy', dateSeparator: '.' }
  const typed = (row: number, bottom: number, text: string, target: string) => {
    return { sheet: 0, cell: { row, col: 1 }, ranges: [{ top: row, left: 1, bottom, right: 1 }], text, target, locale }
  }
  const entries = [typed(0, 1, '1,5', 'selection'), typed(2, 2, '=SUM(B1:B2*B1:B2)', 'array'), typed(3, 3, 'x', 'cell')]
  await storeRecords(page, [
    [['about', '1-2-3'], { ...about, id: '1-2-3', fileName: 'one.xls', version: 1 }],
    [['bytes', '1-2-3'], bytes],
    [['about', '4-5-6'], { ...about, id: '4-5-6', fileName: 'two.xls', version: 2 }],
    [['bytes', '4-5-6'], bytes],
    [['entries', '4-5-6'], entries],
  ])
  await page.reload()
  await restore(page, 'one.xls')
  await expect(cellLocator(page, 'A1')).toHaveText('Old')

  await page.reload()
  const copy = drafts(page).filter({ hasText: 'two.xls' }).getByRole('button', { name: 'Get a copy' })
  const { activeSheet } = Workbook.open((await downloadFile(page, () => copy.click())).bytes)
  expect([...activeSheet.cells()].map(({ value }) => value)).toEqual(['Old', 1.5, 1.5, 4.5, 'x'])
})

for (const [state, fail] of [
  [
    'full',
    () =>
      Object.assign(IDBObjectStore.prototype, {
        put() {
          throw new DOMException('', 'QuotaExceededError')
        },
      }),
  ],
  [
    'blocked',
    () =>
      Object.assign(IDBFactory.prototype, {
        open() {
          throw new DOMException('', 'SecurityError')
        },
      }),
  ],
] as const)
  test(`${state} storage is reported, and editing goes on`, async ({ page }) => {
    await page.addInitScript(fail)
    await newWorkbook(page)
    await typeInto(page, 'A1', '2')
    await expectToast(page, `storage is ${state}`)
    await typeInto(page, 'A2', '=A1*3')
    await expect(cellLocator(page, 'A2')).toHaveText('6')
  })
