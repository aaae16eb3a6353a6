import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
import {
  test as base,
  dialog,
  downloadBook,
  expect,
  expectToast,
  newWorkbook,
  openBytes,
  opening,
  openSample,
  runMenu,
} from './support/app.ts'
import { cellLocator, typeInto } from './support/grid.ts'
import { type StaticHost, startStaticHost } from './support/static-host.ts'

const test = base.extend<{ host: StaticHost; elsewhere: StaticHost }>({
  host: hostFixture(),
  elsewhere: hostFixture(),
})

function hostFixture() {
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  return async ({}, use) => {
    const host = await startStaticHost()
    await use(host)
    host.stop()
  }
}

test.use({ serviceWorkers: 'allow' })

const untilCached = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated')

async function editAndDownload(page: Page): Promise<void> {
  await typeInto(page, 'A1', '=6*7')
  await page.keyboard.press('ArrowUp')
  await page.getByRole('button', { name: 'Bold' }).click()
  for (const [menu, item, title] of [
    ['Format', 'Format cells', 'Format cells'],
    ['File', 'Properties', 'Properties'],
  ]) {
    await runMenu(page, menu, item)
    await dialog(page, title).getByRole('button', { name: 'Cancel' }).click()
  }
  expect((await downloadBook(page)).activeSheet.cell(0, 0)).toMatchObject({
    value: 42,
    format: { font: { weight: 700 } },
  })
}

test('under a sub-path, a whole session asks only for the files of the app', async ({
  page,
  context,
  host,
  elsewhere,
  pageErrors,
}) => {
  const requested: string[] = []
  context.on('request', (request) => requested.push(request.url()))
  await page.goto(host.url)
  await openSample(page)
  const beacon = `${elsewhere.url}beacon`
  const withLinks = `<link rel="stylesheet" href="${beacon}"><table background="${beacon}"><tr><td>x<td><img src="${beacon}"><a href="${beacon}">link</a></table>`
  await openBytes(page, Buffer.from(withLinks))
  await editAndDownload(page)
  await untilCached(page)
  expect(requested.length).toBeGreaterThan(5)
  expect(requested.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([])
  expect([...host.strayRequests, ...elsewhere.strayRequests, ...pageErrors]).toEqual([])

  await test.step('the policy in the page would stop any other', async () => {
    await page.evaluate(async (url) => {
      const image = Object.assign(new Image(), { src: url })
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
      await Promise.allSettled([fetch(url, { mode: 'no-cors' }), image.decode()])
    }, beacon)
    expect([await page.evaluate(() => 'ran' in window), elsewhere.strayRequests]).toEqual([false, []])
    await expect
      .poll(() => ['connect-src', 'img-src', 'script-src'].filter((rule) => !pageErrors.join().includes(rule)))
      .toEqual([])
    await page.close()
    pageErrors.length = 0
  })
})

test('after one visit it works with the host gone', async ({ page, host }) => {
  await page.goto(host.url)
  await untilCached(page)
  host.stop()
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache')
  await page.goto(`${host.url}?from=desktop`)
  await newWorkbook(page)
  await editAndDownload(page)
})

test('an update waits for the user, for other windows and for unsaved work', async ({ page, context, host }) => {
  await page.goto(host.url)
  await untilCached(page)
  await newWorkbook(page)
  await typeInto(page, 'A1', 'unsaved')
  const other = await context.newPage()
  await other.goto(host.url)

  host.files.set(
    'index.html',
    Buffer.from(String(host.files.get('index.html')).replace('<html', '<html data-version="2"')),
  )
  host.files.set(
    'sw.js',
    Buffer.from(String(host.files.get('sw.js')).replace(/(index\.html.,.?revision.?:.)/, '$1two')),
  )
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()))
  await expectToast(other, 'A new version')
  await page.bringToFront()
  const update = page.getByRole('button', { name: 'Update', exact: true })
  await update.click()
  await expectToast(page, 'close your other Keepsheet windows')
  await other.close()
  await page.waitForFunction(
    async () => (await navigator.locks.query()).held.filter(({ name }) => name.includes('window')).length === 1,
  )

  await update.click()
  await dialog(page, 'Keep your changes?').getByRole('button', { name: 'Cancel' }).click()
  await expect(cellLocator(page, 'A1')).toHaveText('unsaved')
  await expect(page.locator('html')).not.toHaveAttribute('data-version')

  await update.click()
  await dialog(page, 'Keep your changes?').getByRole('button', { name: 'Discard changes' }).click()
  await expect(page.locator('html')).toHaveAttribute('data-version', '2')
})

test('it can be installed, and opens the file that it is launched with', async ({ page, host }) => {
  // Only the desktop can fill the real queue.
  await page.addInitScript(() => {
    Object.defineProperty(window, 'launchQueue', {
      value: { setConsumer: (launch) => Object.assign(window, { launch }) },
    })
  })
  await page.goto(host.url)
  const browser = await page.context().newCDPSession(page)
  const { errors, data } = await browser.send('Page.getAppManifest')
  const { installabilityErrors } = await browser.send('Page.getInstallabilityErrors')
  expect([...errors, ...installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')]).toEqual([])
  const manifest = JSON.parse(data)
  expect(manifest.file_handlers).toEqual([{ action: './', accept: { 'application/vnd.ms-excel': ['.xls'] } }])
  expect(manifest.icons.filter(({ src }) => !host.files.has(src))).toEqual([])

  const book = Workbook.create()
  book.activeSheet.setValue(0, 0, 'from the desktop')
  await opening(page, () =>
    page.evaluate(
      async (bytes) => {
        await window.launch({
          files: [{ name: 'launched.xls', getFile: async () => new File([Uint8Array.from(bytes)], 'launched.xls') }],
        })
      },
      [...book.save()],
    ),
  )
  await expect(cellLocator(page, 'A1')).toHaveText('from the desktop')
})

test('the build has the licence of every dependency', ({ host }) => {
  const notices = String(host.files.get('third-party-notices.txt'))
  const dependencies = ['app', 'packages/engine'].flatMap((folder) =>
    Object.keys(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).dependencies),
  )
  // radix-ui only gathers packages that are listed under their own names.
  const names = [...dependencies, 'workbox-core']
    .filter((name) => name !== '@keepsheet/engine')
    .map((name) => name.replace(/^radix-ui$/, '@radix-ui/react-dialog'))
  expect(names.filter((name) => !notices.includes(`\n${name} `))).toEqual([])
  expect(notices).toContain('SIL OPEN FONT LICENSE')
})
