import { join } from 'node:path'
import { inBrowser, withEditor, withFile } from './browser.js'
import * as inPage from './in-page.js'
import { median, row } from './measure.js'

const RUNS = 3
const LONGEST_TASK = 200
const SECOND = 1000
const ENDLESS = '=SUMPRODUCT(LEN(UPPER(REPT("x",32000)&ROW(A:A))))'

/** The longest task on the page while `work` runs. Browsers report none under 50 ms. */
async function longestTask(page, work) {
  const watch = await page.evaluateHandle(() => {
    const durations = [0]
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    })
    return durations
  })
  await work()
  await page.getByRole('progressbar').waitFor({ state: 'detached' })
  await page.waitForTimeout(SECOND)
  return watch.evaluate((durations) => Math.max(...durations))
}

async function select(page, range) {
  await page.getByLabel('Name box').fill(range)
  await page.keyboard.press('Enter')
  await page.locator('[data-grid-input]:focus').waitFor({ state: 'attached' })
}

const countPages = (page) =>
  longestTask(page, async () => {
    await page.keyboard.press('Control+p')
    await page.getByText(/This sheet takes [\d,]+ pages|^Print [\d,]+ pages/).waitFor()
    await page.keyboard.press('Escape')
  })

const copyAll = (page) =>
  longestTask(page, async () => {
    await select(page, 'A1')
    await page.keyboard.press('Control+a')
    await page.keyboard.press('Control+c')
    await page.getByRole('progressbar').waitFor()
  })

async function buildPages(page) {
  await select(page, 'A1:T2500')
  await page.getByRole('button', { name: 'Search commands' }).click()
  await page.getByRole('dialog').getByRole('combobox').fill('Set print area')
  await page.keyboard.press('Enter')
  await page.getByText('Only the selected cells').waitFor()
  const printed = await page.evaluateHandle(() => ({ done: new Promise((resolve) => (window.print = resolve)) }))
  return longestTask(page, async () => {
    await page.keyboard.press('Control+p')
    await printed.evaluate(({ done }) => done)
  })
}

/** From the last of some keys until the browser has stored a part of the draft. */
async function untilStored(page, part, keys) {
  await page.waitForTimeout(5 * SECOND)
  const watch = await page.evaluateHandle((part) => {
    let pressed
    window.addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), true)
    const { put } = IDBObjectStore.prototype
    const done = new Promise((resolve) => {
      IDBObjectStore.prototype.put = function (value, key) {
        if (key[0] === part) this.transaction.addEventListener('complete', () => resolve(performance.now() - pressed))
        return put.call(this, value, key)
      }
    })
    return { done }
  }, part)
  await page.keyboard.press(keys)
  return watch.evaluate(({ done }) => done)
}

async function cancel(page) {
  await select(page, 'U1')
  await page.keyboard.insertText(ENDLESS)
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: 'Cancel' }).waitFor()
  await page.waitForTimeout(SECOND)
  const start = performance.now()
  await page.keyboard.press('Escape')
  await page.getByRole('progressbar').waitFor({ state: 'detached' })
  return performance.now() - start
}

const STEPS = [
  ['Longest task of Ctrl+P in big.xls; the limit', LONGEST_TASK, countPages],
  ['Longest task of Ctrl+A Ctrl+C in big.xls; the limit', LONGEST_TASK, copyAll],
  ['First key in big.xls until a draft is stored; the limit', SECOND, (page) => untilStored(page, 'entries', 'x')],
  ['Enter until it is in the draft; the limit', SECOND, (page) => untilStored(page, 'entries', 'Enter')],
  ['Ctrl+B until it is in the draft; the limit', SECOND, (page) => untilStored(page, 'bytes', 'Control+b')],
  ['Escape until an endless formula in big.xls is gone; the limit', SECOND, cancel],
  ['Longest task of building the pages of 2,500 rows; the limit', LONGEST_TASK, buildPages],
]

/** Measures how the built editor behaves during long work on big.xls, which `folder` holds. */
export async function measureLongWork({ folder, runs = RUNS }) {
  const results = STEPS.map(() => [])
  await withEditor((url) =>
    inBrowser([], async (open) => {
      for (let run = 0; run < runs; run++) {
        const page = await open(url)
        await withFile(page, join(folder, 'big.xls'), inPage.dropUntilPainted)
        for (const [index, [, , step]] of STEPS.entries()) results[index].push(await step(page))
        await page.close()
      }
    }),
  )
  return STEPS.map(([work, limit], index) => row(work, median(results[index]), limit, 1))
}
