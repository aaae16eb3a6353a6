import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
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
} from './support/app.ts'
import { cellLocator, typeInto } from './support/grid.ts'

const drafts = (page: Page) => page.getByRole('region', { name: 'Unsaved work' }).getByRole('listitem')

/** The files in the browser's store of drafts. */
async function storedFiles(page: Page): Promise<Buffer[]> {
  const files = await page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)))
    if ((await indexedDB.databases()).length === 0) return []
    const database = await result(indexedDB.open('keepsheet'))
    const values = await result(database.transaction('drafts').objectStore('drafts').getAll())
    database.close()
    return values.filter((value) => value instanceof Uint8Array).map((bytes) => [...bytes])
  })
  return files.map((bytes) => Buffer.from(bytes))
}

const storedValues = async (page: Page) =>
  (await storedFiles(page)).map((file) => Workbook.open(file).activeSheet.cell(0, 0).value).sort()

const restore = (page: Page, name = '') =>
  opening(page, () => drafts(page).filter({ hasText: name }).getByRole('button', { name: 'Restore' }).click())

/** Runs a function in each of the page's workers. One of them holds the workbook. */
const inWorkers = (page: Page, action: () => void) =>
  Promise.all(page.workers().map((worker) => worker.evaluate(action).catch(() => {})))

test.beforeEach(({ context }) => {
  context.on('dialog', (question) => question.accept())
})

test('work survives a reload and a dead worker, until it is downloaded', async ({ page }) => {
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
  await expect.poll(inTheClear).toEqual([true])
  await runMenu(page, 'File', 'Password to open')
  await page.getByLabel('New password').fill('sesame')
  await page.getByLabel('Repeat the password').fill('sesame')
  await page.keyboard.press('Enter')
  await expect.poll(inTheClear).toEqual([false])

  await page.reload()
  await drafts(page).getByRole('button', { name: 'Restore' }).click()
  await dialog(page, 'Password needed').getByLabel('Password').fill('sesame')
  await opening(page, () => page.keyboard.press('Enter'))
  await expect(cellLocator(page, 'A1')).toHaveText('Merger')
  await expect.poll(inTheClear).toEqual([false])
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
    await newWorkbook(page)
    await inWorkers(page, fail)
    await typeInto(page, 'A1', '2')
    await expectToast(page, `storage is ${state}`)
    await typeInto(page, 'A2', '=A1*3')
    await expect(cellLocator(page, 'A2')).toHaveText('6')
  })
