import { gzipSync } from 'node:zlib'
import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
import { bookWith } from '../packages/engine/test/support/books.ts'
import {
  asksBeforeUnload,
  chooseFile,
  dialog,
  downloadFile,
  dropFile,
  expect,
  expectToast,
  newWorkbook,
  openBytes,
  opening,
  openSample,
  runMenu,
  test,
  unsavedMark,
} from './support/app.ts'
import { cellLocator, clickCell, typeInto } from './support/grid.ts'

const fileWith = (text: string) => bookWith([[text]]).book.save()
const press = (page: Page, name: string) => dialog(page).getByRole('button', { name, exact: true }).click()

test('the start screen works on under 150 kB of script, and the engine stays off the main thread', async ({
  page,
  request,
}) => {
  const html = await (await request.get('./')).text()
  const startScripts = [...html.matchAll(/(?:src|href)="\.\/([^"]+\.js)"/g)].map(([, path]) => path ?? '')
  const bodies = await Promise.all(startScripts.map(async (path) => (await request.get(path)).body()))
  expect(bodies.reduce((size, body) => size + gzipSync(body).length, 0)).toBeLessThan(150_000)

  let release = () => {}
  const held = new Promise<void>((resolve) => {
    release = resolve
  })
  await page.route('**/*.js', async (route) => {
    if (!startScripts.some((path) => route.request().url().endsWith(path))) await held
    await route.continue()
  })
  await page.goto('./', { waitUntil: 'commit' })
  await page.getByRole('button', { name: 'Try a sample' }).click()
  await expect(page.getByRole('progressbar')).toBeVisible()
  release()
  await expect(cellLocator(page, 'I15')).toHaveText('$160,210')

  const loaded = await page.evaluate(() =>
    [...document.querySelectorAll<HTMLElement>('script[src], link[rel=modulepreload]')].map(
      (tag) => tag.getAttribute('src') ?? tag.getAttribute('href') ?? '',
    ),
  )
  const holdsEngine = async (url: string) => (await (await request.get(url)).text()).includes('Root Entry')
  expect(loaded.length).toBeGreaterThan(startScripts.length)
  for (const url of loaded) expect(await holdsEngine(url), url).toBe(false)
  expect(await holdsEngine(page.workers()[0]?.url() ?? '')).toBe(true)
})

test('the sample recalculates, and Download keeps the name and takes an entry that is still open', async ({ page }) => {
  await openSample(page)
  await expect(page.getByRole('button', { name: 'Undo', exact: true })).toBeDisabled()
  await typeInto(page, 'C9', '9420')
  await expect(cellLocator(page, 'I15')).toHaveText('$161,210')
  await page.keyboard.press('Control+z')
  await expect(unsavedMark(page)).toBeHidden()

  const name = 'Отчёт 報告 تقرير.XLS'
  await page.keyboard.press('Control+1')
  await expect(dialog(page)).toBeVisible()
  await opening(page, () => dropFile(page, fileWith('one'), name))
  await expect(dialog(page)).toBeHidden()
  await expect(page).toHaveTitle(`${name} – Keepsheet`)
  await clickCell(page, 'B2')
  await page.keyboard.type('half typed')
  expect(await asksBeforeUnload(page)).toBe(true)
  const saved = await downloadFile(page, () => page.keyboard.press('Control+s'))
  expect(saved.name).toBe(name)
  expect(Workbook.open(saved.bytes).activeSheet.cell(1, 1).value).toBe('half typed')
  await expect(unsavedMark(page)).toBeHidden()
  expect(await asksBeforeUnload(page)).toBe(false)

  await clickCell(page, 'A5')
  await page.keyboard.type('two')
  await page.keyboard.press('Alt+Enter')
  await page.keyboard.type('lines')
  const { rows } = Workbook.open((await downloadFile(page, () => page.keyboard.press('Control+s'))).bytes).activeSheet
  expect(rows.layout(4).height).toBeGreaterThan(rows.defaultHeight * 1.7)
})

test('unsaved work outlasts a declined question, a bad file and a cancelled opening', async ({ page }) => {
  await newWorkbook(page)
  await typeInto(page, 'A1', 'mine')
  await expect(unsavedMark(page)).toBeVisible()

  await dropFile(page, fileWith('other'))
  await expect(page.getByRole('button', { name: 'Download first' })).toBeFocused()
  await press(page, 'Cancel')

  await chooseFile(page, new TextEncoder().encode('%PDF-1.7\n'), 'scan.xls')
  await press(page, 'Discard changes')
  await expect(dialog(page, /scan\.xls/)).toContainText('PDF')
  await press(page, 'OK')

  await page.evaluate(() => {
    File.prototype.arrayBuffer = function (this: File) {
      return this.name === 'slow.xls' ? new Promise(() => {}) : Blob.prototype.arrayBuffer.call(this)
    }
  })
  await chooseFile(page, fileWith('slow'), 'slow.xls')
  await press(page, 'Discard changes')
  await expect(page.getByRole('progressbar', { name: 'Opening slow.xls' })).toBeVisible()
  await page.getByRole('button', { name: 'Cancel', exact: true }).click()
  await expect(page.getByRole('progressbar')).toBeHidden()

  await typeInto(page, 'A2', '=A1')
  await expect(cellLocator(page, 'A2')).toHaveText('mine')
  await runMenu(page, 'File', 'Close workbook')
  const { bytes } = await downloadFile(page, () => press(page, 'Download first'))
  expect(Workbook.open(bytes).activeSheet.cell(1, 0).value).toBe('mine')
  await expect(page.getByRole('button', { name: 'Open a file' })).toBeVisible()
  await openBytes(page, fileWith('other'))
  await expect(cellLocator(page, 'A1')).toHaveText('other')
})

test('Save writes back to the file that was opened, asks if that has changed, and says so when it cannot', async ({
  page,
}) => {
  await page.goto('./')
  // The browser's picker cannot be driven, so it is made to answer with a real handle from the origin's own folder.
  const writeToDisk = (text: string) =>
    page.evaluate(
      async (bytes) => {
        const handle = await (await navigator.storage.getDirectory()).getFileHandle('disk.xls', { create: true })
        const stream = await handle.createWritable()
        await stream.write(new Uint8Array(bytes))
        await stream.close()
        Object.assign(window, { showOpenFilePicker: async () => [handle] })
      },
      [...fileWith(text)],
    )
  const onDisk = async () => {
    const bytes = await page.evaluate(async () => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('disk.xls')
      // A read that meets a write fails, and is simply made again.
      const read = async () => (await handle.getFile()).arrayBuffer()
      return [...new Uint8Array(await read().catch(read))]
    })
    return Workbook.open(new Uint8Array(bytes)).activeSheet.cell(0, 0).value
  }
  await writeToDisk('before')
  await opening(page, () => page.keyboard.press('Control+o'))
  await page.keyboard.type('after')
  await page.getByRole('button', { name: 'Save', exact: true }).click()
  await expectToast(page, 'Saved to disk.xls')
  await expect(unsavedMark(page)).toBeHidden()
  expect(await onDisk()).toBe('after')

  await writeToDisk('another program’s')
  await page.keyboard.press('Control+Shift+s')
  await expect(dialog(page, 'Overwrite the changed file?')).toBeVisible()
  await press(page, 'Cancel')
  expect(await onDisk()).toBe('another program’s')
  await page.keyboard.press('Control+Shift+s')
  await press(page, 'Overwrite')
  await expect.poll(onDisk).toBe('after')
  await expect(page.getByRole('progressbar')).toBeHidden()

  await page.evaluate(() => {
    const { prototype } = FileSystemWritableFileStream
    prototype.write = () => Promise.reject(new DOMException('A scanner stopped the write.', 'AbortError'))
    prototype.abort = async () => document.body.setAttribute('data-aborted', '')
  })
  await page.keyboard.press('Control+Shift+s')
  await expect(dialog(page, 'The file was not saved')).toContainText('A scanner stopped the write.')
  await expect(page.locator('body')).toHaveAttribute('data-aborted')
  await press(page, 'OK')

  await page.evaluate(() => {
    FileSystemFileHandle.prototype.createWritable = () =>
      Promise.reject(new DOMException('The disk is full.', 'QuotaExceededError'))
  })
  await page.keyboard.type('later')
  await page.keyboard.press('Control+Shift+s')
  await expect(dialog(page, 'The file was not saved')).toContainText('The disk is full.')
  await press(page, 'OK')
  await expect(unsavedMark(page)).toBeVisible()
})
