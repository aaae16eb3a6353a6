// Opens a sample of the corpus. For all of it: KEEPSHEET_CORPUS=all npx playwright test e2e/corpus
import type { Page } from '@playwright/test'
import { Workbook } from '../packages/engine/src/index.ts'
import { corpusBytes, corpusNames, lacks } from '../packages/engine/test/support/outside.ts'
import { chooseFile, dialog, expect, opening, test } from './support/app.ts'

const EVERY = process.env.KEEPSHEET_CORPUS === 'all' ? 1 : 45
const BATCH = 30
const PASSWORDS = [undefined, 'password', 'freedom', 'abc']

/** The workbook as the engine reads it, with the password that it takes. Undefined if it cannot be opened. */
function read(bytes: Uint8Array) {
  for (const password of PASSWORDS) {
    try {
      return { password, book: Workbook.open(bytes, { password }) }
    } catch {}
  }
  return undefined
}

async function visitSheets(page: Page, book: Workbook) {
  const sheets = book.sheets.filter(({ visibility }) => visibility === 'visible')
  for (const [index, { name, kind }] of sheets.entries()) {
    await page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab').nth(index).dispatchEvent('click')
    if (kind !== 'worksheet') await page.locator('.kept-sheet-area').waitFor()
    else await page.waitForFunction((label) => document.querySelector('[role=grid]')?.ariaLabel === label, name)
  }
}

async function open(page: Page, name: string) {
  const bytes = corpusBytes(name)
  const { book, password } = read(bytes) ?? {}
  if (!book) {
    await chooseFile(page, bytes)
    await dialog(page).waitFor()
    await page.keyboard.press('Escape')
    console.log(`${name} is refused.`)
    return
  }
  await opening(page, async () => {
    await chooseFile(page, bytes)
    if (password) await dialog(page).locator('input[type=password]').fill(password)
    if (password) await page.keyboard.press('Enter')
  })
  await visitSheets(page, book)
}

// A small window has fewer cells to draw.
test.use({ viewport: { width: 800, height: 480 } })

const names = corpusNames().filter((_, index) => index % EVERY === 0)

if (lacks('corpus')) test.skip('every visible sheet of the corpus shows', () => {})

for (let first = 0; first < names.length; first += BATCH) {
  test(`every visible sheet shows, from ${names[first]} on`, async ({ page, pageErrors }) => {
    test.setTimeout(BATCH * 30_000)
    for (const name of names.slice(first, first + BATCH)) {
      await test.step(name, () => open(page, name))
      expect
        .soft(
          [...pageErrors.splice(0), ...(await page.locator('.toast:has(.toast-error-icon)').allTextContents())],
          name,
        )
        .toEqual([])
    }
  })
}
