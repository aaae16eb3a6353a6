import { downloadFile, expect, expectToast, newWorkbook, openBuilt, test } from './support/app.ts'
import { boxOf, cellLocator, cellPoint, clickCell, dragCells, expectSelection, heading } from './support/grid.ts'

test('cells go to another tab, entries complete, F4 repeats and the title renames', async ({ page, context }) => {
  await openBuilt(page, (book, sheet) => {
    book.addSheet('Rates').setValue(0, 0, 3)
    sheet.range('A1').setValues([
      ['Apple', 4],
      ['Banana', 5],
    ])
    sheet.range('C1:C2').enter('=B1*2')
    sheet.setFormula(0, 3, '=Rates!A1')
    sheet.columns.setWidth(0, 1, 20 * 256)
  })
  await dragCells(page, 'A1', 'D2')
  await page.keyboard.press('Control+c')
  await expect(page.locator('.marching-border')).toBeVisible()
  const other = await context.newPage()
  await newWorkbook(other)
  await clickCell(other, 'B2')
  await other.keyboard.press('Control+v')
  await expectToast(other, 'One formula came as its value')
  expect((await boxOf(heading(other, 'B'))).width).toBe(140)
  await clickCell(other, 'D3')
  await expect(other.getByLabel('Formula bar')).toHaveValue('=C3*2')

  const editor = other.getByLabel('Cell editor')
  await clickCell(other, 'B4')
  await other.keyboard.type('ba')
  await expect(editor).toHaveValue('banana')
  // The time that the user is given to see it.
  await other.waitForTimeout(200)
  await other.keyboard.type('\nA')
  await expect(editor).toHaveValue('Apple')
  await other.keyboard.press('Delete')
  await other.keyboard.press('Enter')
  await other.keyboard.press('Alt+ArrowDown')
  await expect(other.getByRole('option')).toHaveText(['A', 'Apple', 'Banana'])
  await other.keyboard.type('pp\n')
  for (const [cell, text] of Object.entries({ B4: 'Banana', B5: 'A', B6: 'Apple' }))
    await expect(cellLocator(other, cell)).toHaveText(text)

  await clickCell(other, 'B4')
  await other.keyboard.press('Delete')
  await other.keyboard.press('ArrowDown')
  await other.keyboard.press('F4')
  await expect(cellLocator(other, 'B5')).toHaveText('')

  await other.getByRole('heading', { name: 'Book1.xls' }).click()
  await expect(other.getByLabel('File name')).toBeFocused()
  await other.keyboard.type('Fruit\n')
  await expect(editor).toBeFocused()
  await expect(other).toHaveTitle(/Fruit\.xls/)
  expect((await downloadFile(other)).name).toBe('Fruit.xls')
})

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true })

  test('the tools, a long formula and the menu fit, and a pinch zooms the sheet', async ({ page }) => {
    const formula = '=IF(SUM(B2:B40)>1000,ROUND(AVERAGE(B2:B40)*1.19,2),"Too few orders to tell")&" per order"'
    await openBuilt(page, (_, sheet) => {
      sheet.range('A2:H60').enter('=ROW()*COLUMN()')
      sheet.setFormula(0, 0, formula)
    })
    for (const name of ['Undo', 'Bold', 'Text colour', 'Fill colour'])
      await expect(page.getByRole('button', { name }).first()).toBeInViewport({ ratio: 1 })
    await page.getByRole('button', { name: 'All tools' }).tap()
    await expect(page.getByRole('toolbar').getByRole('button').last()).toBeInViewport({ ratio: 1 })
    await page.getByRole('button', { name: 'Show more lines' }).tap()
    expect(await page.locator('.formula-bar-field').evaluate((field) => field.scrollHeight - field.clientHeight)).toBe(
      0,
    )
    for (const name of ['All tools', 'Show more lines']) await page.getByRole('button', { name }).tap()

    const browser = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) => browser.send('Input.dispatchTouchEvent', { type, touchPoints })
    const { x, y } = await cellPoint(page, 'C12')
    const fingers = (reach: number) => [
      { x, y: y - reach, id: 0 },
      { x, y: y + reach, id: 1 },
    ]
    await touch('touchStart', ...fingers(40))
    for (const reach of [50, 60, 70, 80]) await touch('touchMove', ...fingers(reach))
    await touch('touchEnd')
    await expect.poll(async () => Math.round((await boxOf(heading(page, 'C'))).width / 64)).toBe(2)
    const after = await cellPoint(page, 'C12')
    expect([Math.abs(after.x - x) < 10, Math.abs(after.y - y) < 10]).toEqual([true, true])
    expect(await page.evaluate(() => visualViewport.scale)).toBe(1)
    await expectSelection(page, 'A1')

    await touch('touchStart', { x, y })
    await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 })
    await touch('touchEnd')
    await page.getByRole('menu').getByRole('menuitem', { name: 'Insert', exact: true }).tap()
    await page.getByRole('menuitem', { name: 'Insert rows' }).tap()
    await expect(cellLocator(page, 'C12')).toHaveText('')
  })
})
