import { downloadBook, expect, expectAccessible, expectToast, newWorkbook, openBuilt, test } from './support/app.ts'
import {
  boxOf,
  cellLocator,
  cellPoint,
  clickCell,
  doubleClickCell,
  dragCells,
  expectSelection,
  typeInto,
} from './support/grid.ts'

test('typing replaces, F2 and a double click edit, and Escape leaves the cell alone', async ({ page }) => {
  await openBuilt(page, (_, sheet) => sheet.setValue(0, 0, 'old'))
  const editor = page.getByLabel('Cell editor')
  await page.keyboard.type('new')
  await expect(page.getByLabel('Formula bar')).toHaveValue('new')
  await page.keyboard.press('Escape')
  await expect(cellLocator(page, 'A1')).toHaveText('old')

  await page.keyboard.press('F2')
  await page.keyboard.press('ArrowLeft')
  for (const text of ['de', '50%']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }
  await page.keyboard.type('1/2/2024 10:30\n')
  await expectSelection(page, 'A2')
  await expect(cellLocator(page, 'A1')).toHaveText('olded')
  await expect(cellLocator(page, 'B1')).toHaveText('50%')
  await expect(cellLocator(page, 'C1')).toHaveText('1/2/2024 10:30')

  await page.keyboard.type('one')
  await page.keyboard.press('Alt+Enter')
  await page.keyboard.type('two')
  await page.keyboard.press('ArrowRight')
  await expectSelection(page, 'B2')
  await expect.poll(async () => (await boxOf(cellLocator(page, 'A2'))).height).toBeGreaterThan(30)

  await dragCells(page, 'E1', 'E3')
  await page.keyboard.type('=B1*2')
  await page.keyboard.press('Control+Enter')
  await expectSelection(page, 'E1:E3')
  await doubleClickCell(page, 'E3')
  await expect(editor).toHaveValue('=B3*2')
  await page.keyboard.press('Escape')

  await typeInto(page, 'G1', '=1+*2')
  await expect(editor).toHaveValue('=1+*2')
  await expectSelection(page, 'G1')
  await page.keyboard.press('Escape')

  await clickCell(page, 'G5')
  await page.keyboard.type('still typing')
  const { activeSheet: saved } = await downloadBook(page)
  expect([saved.cell(1, 0).value, saved.cell(0, 6).value, saved.cell(4, 6).value]).toEqual([
    'one\ntwo',
    null,
    'still typing',
  ])
})

test('keys that come faster than the worker answers keep their order', async ({ page }) => {
  await openBuilt(page, (_, sheet) => sheet.range('A1:A500').enter('x'))
  await expect(cellLocator(page, 'A1')).toHaveText('x')
  const [worker] = page.workers()
  const keys = [
    'Control+ArrowDown',
    'ArrowDown',
    'a',
    'b',
    'Enter',
    'ArrowUp',
    'F2',
    'ArrowLeft',
    '-',
    'Tab',
    '1',
    '2',
    'Backspace',
    'Enter',
  ]
  // The worker is kept busy, so that every key is pressed before the first is answered.
  const busy = worker.evaluate(() => {
    for (const end = Date.now() + 1500; Date.now() < end; );
  })
  for (const key of keys) await page.keyboard.press(key)
  const entries = Array.from({ length: 12 }, (_, index) => `n${index}`)
  await page.keyboard.type(entries.map((entry) => `${entry}\n`).join(''))
  await busy
  await expect(cellLocator(page, 'A513')).toHaveText('n11')

  const { activeSheet: saved } = await downloadBook(page)
  expect([...saved.cells('A500:B600')].map(({ value }) => value)).toEqual(['x', 'a-b', 1, ...entries])
})

test('an input method composes from its first key', async ({ page }) => {
  await newWorkbook(page)
  await clickCell(page, 'B2')
  const browser = await page.context().newCDPSession(page)
  for (const text of ['n', 'に', 'にほん']) {
    await browser.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
  }
  await expect(page.getByLabel('Cell editor')).toHaveValue('にほん')
  await browser.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 })
  await browser.send('Input.insertText', { text: '日本' })
  await expectSelection(page, 'B2')
  await page.keyboard.press('Enter')
  await expect(cellLocator(page, 'B2')).toHaveText('日本')
})

test('the active cell is announced, and a locked one says why it takes no typing', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    sheet.setFormula(0, 0, '=6*7')
    sheet.protection.protect()
  })
  await expect(page.getByLabel('Cell editor')).toHaveAccessibleDescription('A1, 42, formula =6*7')
  await page.keyboard.press('Shift+ArrowDown')
  await expect(page.locator('[aria-live]', { hasText: 'A1, 42' })).toContainText('selected A1:A2')
  await expectAccessible(page)
  await page.keyboard.type('1')
  await expectToast(page, /protected/)
  await expect(page.getByLabel('Cell editor')).toHaveValue('')
  await expect(cellLocator(page, 'A1')).toHaveText('42')
})

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true })

  test('a finger scrolls, selects and edits', async ({ page }) => {
    await openBuilt(page, (_, sheet) => sheet.range('A1:C200').enter('=ROW()'))
    const editor = page.getByLabel('Cell editor')
    const { x, y } = await cellPoint(page, 'B3')
    await page.touchscreen.tap(x, y)
    await expectSelection(page, 'B3')
    await expect(editor).toHaveAttribute('inputmode', 'none')
    await page.touchscreen.tap(x, y)
    await expect(editor).toHaveValue('=ROW()')
    await expect(editor).toHaveAttribute('inputmode', 'text')
    await page.keyboard.type('*10\n')
    await expect(cellLocator(page, 'B3')).toHaveText('30')

    const browser = await page.context().newCDPSession(page)
    for (const [type, rise] of [
      ['touchStart', 0],
      ['touchMove', 100],
      ['touchMove', 300],
    ] as const) {
      await browser.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y: y + 350 - rise }] })
    }
    await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await expect(cellLocator(page, 'B3')).not.toBeInViewport()
    await expectSelection(page, 'B4')
  })
})
