import type { Page } from '@playwright/test'
import { chooseMenuItem, dialog, downloadBook, expect, newWorkbook, openBuilt, runMenu, test } from './support/app.ts'
import { expectCells, putRows } from './support/cells.ts'
import { cellPoint, clickCell, dragCells, expectSelection } from './support/grid.ts'

// What needs real keys, focus and touch. app/test runs every action against the same rules without a browser.

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

test('an entry goes on after whatever comes between its keys', async ({ page }) => {
  await newWorkbook(page)
  const { keyboard } = page
  const browser = await page.context().newCDPSession(page)
  const compose = (text: string) =>
    browser.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 })
  const interruptions = [
    () => keyboard.press('Control+b'),
    () => button(page, 'Bold').click(),
    () => button(page, 'Zoom in').click(),
    async () => {
      await keyboard.press('Control+f')
      await keyboard.press('Escape')
    },
    async () => {
      await keyboard.press('Control+f')
      await dialog(page, 'Find').waitFor()
      await keyboard.press('Escape')
    },
    () => runMenu(page, 'View', 'Freeze first column'),
    () => downloadBook(page),
    () => keyboard.press('Control+r'),
    async () => {
      await page.getByRole('textbox', { name: 'Name box' }).click()
      await keyboard.press('Escape')
    },
    async () => {
      await page.getByRole('menubar').getByRole('menuitem', { name: 'Edit' }).click()
      await keyboard.press('Escape')
    },
  ]
  for (const [index, interrupt] of interruptions.entries()) {
    await keyboard.type('Amount due: ')
    await interrupt()
    await keyboard.type('500')
    await keyboard.press('Enter')
    await expectCells(page, { [`A${index + 1}`]: 'Amount due: 500' })
  }

  await test.step('in the formula bar, and while pointing', async () => {
    await clickCell(page, 'D1')
    const bar = page.getByRole('textbox', { name: 'Formula bar' })
    await bar.click()
    await keyboard.type('=LEN(')
    await clickCell(page, 'A1')
    await runMenu(page, 'View', 'Gridlines')
    await expect(bar).toBeFocused()
    await keyboard.type(')+1')
    await keyboard.press('Enter')
    await expectCells(page, { D1: '16' })
  })

  await test.step('with an input method', async () => {
    await keyboard.type('x')
    await compose('に')
    await runMenu(page, 'View', 'Unfreeze panes')
    await compose('ほ')
    await browser.send('Input.insertText', { text: '本' })
    await keyboard.press('Enter')
    await expectCells(page, { D2: 'xに本' })
  })

  await test.step('Enter returns to where the Tabs began', async () => {
    await clickCell(page, 'E5')
    for (const text of ['a', '12/20/2026']) {
      await keyboard.type(text)
      await keyboard.press('Tab')
    }
    await expectCells(page, { F5: '12/20/2026' })
    await keyboard.type('c\n')
    await expectSelection(page, 'E6')
  })

  await test.step('Tab in Replace leads to the replacement', async () => {
    await keyboard.press('Control+h')
    await keyboard.type('500')
    await keyboard.press('Tab')
    await keyboard.type('600')
    await button(page, 'Replace all').click()
    await expectCells(page, { A1: 'Amount due: 600' })
  })
})

test('commands reach what the user sees, by mouse and by touch', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    putRows(sheet, [
      ['title'],
      [],
      ['Kind', 'N'],
      ...Array.from({ length: 12 }, (_, at) => [at % 2 ? 'b' : 'a', at + 4]),
    ])
    sheet.range('A1:C1').merge()
    sheet.filter.add('A3:B15')
    sheet.filter.setValues(0, ['a'])
  })
  await clickCell(page, 'C')
  await page.keyboard.type('500\n')
  await expectCells(page, { A1: 'title', C2: '500' })

  // Some browsers send no contextmenu event for a long press.
  await page.evaluate(() => window.addEventListener('contextmenu', (event) => event.stopPropagation(), true))
  const finger = await page.context().newCDPSession(page)
  const touch = async (type: 'touchStart' | 'touchEnd', cell?: string) =>
    finger.send('Input.dispatchTouchEvent', { type, touchPoints: cell ? [await cellPoint(page, cell)] : [] })
  await clickCell(page, 'A4')
  await touch('touchStart', 'A14')
  await page.getByRole('menu').waitFor()
  await touch('touchEnd')
  await chooseMenuItem(page, 'Delete', 'Delete rows')
  await expectCells(page, { B4: '4' })
  await expectSelection(page, 'A15')

  await dragCells(page, '6', '10')
  await page.keyboard.press('Control+-')
  const { activeSheet } = await downloadBook(page)
  expect([...activeSheet.cells('B4:B20')].map(({ value }) => value)).toEqual([4, 5, 7, 9, 11, 12, 13, 15])
})

test('in every dialog, Tab goes through the controls as they are read, and comes round', async ({ page }) => {
  test.slow()
  await openBuilt(page, (book, sheet) => {
    putRows(sheet, [
      ['Name', 'N'],
      ['b', 2],
      ['a', 1],
    ])
    book.addSheet('Hidden').setVisibility('hidden')
  })
  await page.keyboard.press('F1')
  const offered = dialog(page, 'Commands').locator(
    '[role=option]:not([aria-disabled=true]) > .truncated:not(.commands-path)',
  )
  await offered.first().waitFor()
  const labels = (await offered.allTextContents()).filter(
    (label) => label.endsWith('…') && !/^(Open|Save as|Print)/.test(label),
  )
  await page.keyboard.press('Escape')
  const faults: string[] = []
  let seen = 0
  for (const label of labels) {
    await page.keyboard.press('F1')
    await dialog(page, 'Commands').getByRole('combobox').fill(label.slice(0, -1))
    await offered.getByText(label, { exact: true }).first().click()
    const opened = page.locator('.dialog:not(.commands)')
    // Some ask for a file, or open a panel.
    if (
      !(await opened.waitFor({ timeout: 3000 }).then(
        () => true,
        () => false,
      ))
    )
      continue
    seen++
    const first = await page.evaluateHandle(() => document.activeElement)
    const stops = []
    do {
      stops.push(await page.evaluate(describeStop))
      await page.keyboard.press('Tab')
    } while (stops.length < 60 && !(await first.evaluate((element) => element === document.activeElement)))
    // Going up is only for going on in the next column, and for coming round once.
    const backwards = stops.filter((stop, at) => {
      const before = stops.at(at - 1)
      return stop.bottom <= before.top
        ? stop.left <= before.left
        : stop.top < before.bottom && stop.right <= before.left
    })
    if (stops.length === 60 || stops.some(({ isInside }) => !isInside)) faults.push(`${label} lets the focus out`)
    if (backwards.length > 1) faults.push(`${label} goes back to ${backwards.map(({ name }) => name).join(' and ')}`)
    await opened.getByRole('button', { name: 'Dismiss', exact: true }).click()
    await expect(page.locator('[data-grid-input]'), label).toBeFocused()
  }
  expect(faults).toEqual([])
  expect(seen).toBeGreaterThanOrEqual(15)
})

function describeStop() {
  const element = document.activeElement as HTMLElement
  const { top, left, bottom, right } = (element.closest('.list-box, label') ?? element).getBoundingClientRect()
  const name = element.ariaLabel ?? (element as HTMLInputElement).labels?.[0]?.textContent ?? element.textContent
  return { top, left, bottom, right, name, isInside: element.closest('.dialog') !== null }
}
