import { readFile } from 'node:fs/promises'
import { test as base, expect, type Locator, type Page } from '@playwright/test'
import axe from 'axe-core'
import { type Sheet, Workbook } from '../../packages/engine/src/index.ts'

export { expect }

/** Fails on any uncaught error and on anything logged as one, which takes in breaches of the security policy. */
export const test = base.extend<{ pageErrors: string[] }>({
  pageErrors: [
    async ({ context }, use) => {
      const errors: string[] = []
      context.on('weberror', (event) => errors.push(event.error().stack ?? event.error().message))
      context.on('console', (message) => {
        if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`)
      })
      await use(errors)
      expect(errors, 'errors in the page').toEqual([])
    },
    { auto: true },
  ],
})

export const dialog = (page: Page, title?: string | RegExp): Locator => page.getByRole('dialog', { name: title })

export const sheetTab = (page: Page, name: string): Locator =>
  page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab', { name, exact: true })

export const unsavedMark = (page: Page): Locator => page.getByRole('img', { name: 'Unsaved changes' })

export const asksBeforeUnload = (page: Page): Promise<boolean> =>
  page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })))

export async function expectToast(page: Page, text: string | RegExp): Promise<void> {
  await expect(page.locator('.toast').filter({ hasText: text })).toBeVisible()
}

async function visit(page: Page): Promise<void> {
  if (page.url() === 'about:blank') await page.goto('./')
  await page.locator('input[type=file]').first().waitFor({ state: 'attached' })
}

/** Runs `open`, and waits until the workbook that it opens is in the editor and ready for keys. */
export async function opening(page: Page, open: () => Promise<unknown>): Promise<void> {
  await visit(page)
  const before = await page.evaluate(() => document.querySelector('.editor')?.getAttribute('data-document') ?? '')
  await open()
  await page
    .locator(`.editor:not([data-document="${before}"]) :is([data-grid-input]:focus, .kept-sheet-area)`)
    .waitFor({ state: 'attached' })
}

export async function chooseFile(page: Page, bytes: Uint8Array, name = 'test.xls'): Promise<void> {
  await visit(page)
  const file = { name, mimeType: 'application/vnd.ms-excel', buffer: Buffer.from(bytes) }
  await page.locator('input[type=file]').first().setInputFiles(file)
}

export async function dropFile(page: Page, bytes: Uint8Array, name = 'test.xls'): Promise<void> {
  await visit(page)
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0))], file.name))
      return transfer
    },
    { name, base64: Buffer.from(bytes).toString('base64') },
  )
  for (const type of ['dragenter', 'dragover', 'drop']) await page.dispatchEvent('body', type, { dataTransfer })
}

export const openBytes = (page: Page, bytes: Uint8Array, name?: string): Promise<void> =>
  opening(page, () => chooseFile(page, bytes, name))

export const newWorkbook = (page: Page): Promise<void> =>
  opening(page, () => page.getByRole('button', { name: 'New workbook' }).click())

export const openSample = (page: Page): Promise<void> =>
  opening(page, () => page.getByRole('button', { name: 'Try a sample' }).click())

/** Builds a workbook with the engine, opens it and returns its bytes. */
export async function openBuilt(
  page: Page,
  build: (book: Workbook, sheet: Sheet) => void,
  name?: string,
): Promise<Uint8Array> {
  const book = Workbook.create()
  build(book, book.activeSheet)
  const bytes = book.save()
  await openBytes(page, bytes, name)
  return bytes
}

/** The file that `start` makes the browser download. By default it presses Download. */
export async function downloadFile(
  page: Page,
  start: () => Promise<unknown> = () => page.getByRole('button', { name: 'Download', exact: true }).click(),
): Promise<{ name: string; bytes: Uint8Array }> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()])
  return { name: download.suggestedFilename(), bytes: new Uint8Array(await readFile(await download.path())) }
}

export async function downloadBook(page: Page): Promise<Workbook> {
  return Workbook.open((await downloadFile(page)).bytes)
}

/** Clicks through the menu that is open. A label may leave out its ellipsis. */
export async function chooseMenuItem(page: Page, ...path: string[]): Promise<void> {
  for (const label of path) {
    const text = page.getByText(label, { exact: true }).or(page.getByText(`${label}…`, { exact: true }))
    await page.locator('[role=menu] [role^=menuitem]').filter({ has: text }).last().click()
  }
}

export async function runMenu(page: Page, menu: string, ...path: string[]): Promise<void> {
  await page.getByRole('menubar').getByRole('menuitem', { name: menu, exact: true }).click()
  await chooseMenuItem(page, ...path)
  await expect(page.getByRole('menu')).toHaveCount(0)
}

/** Runs the best match for `label` in the command list. */
export async function runCommand(page: Page, label: string): Promise<void> {
  await page.getByRole('button', { name: 'Search commands' }).click()
  const commands = dialog(page, 'Commands')
  await commands.getByRole('combobox').fill(label)
  await commands.getByRole('option').first().click()
  await expect(commands).toBeHidden()
}

/** Runs axe-core in light and in dark mode, over the last match of `part`: by default the open dialog, or else the page. */
export async function expectAccessible(page: Page, part = '[aria-modal="true"]'): Promise<void> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    const options: axe.RunOptions = {
      resultTypes: ['violations'],
      ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
    }
    const findings = await page.evaluate(
      async ({ part, options }) => {
        const context = [...document.querySelectorAll(part)].at(-1) ?? document
        const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(context, options)
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`))
      },
      { part, options },
    )
    expect(findings, `accessibility in ${colorScheme} mode`).toEqual([])
  }
}
