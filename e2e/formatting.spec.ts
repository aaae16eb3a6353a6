import * as SheetJS from '@e965/xlsx'
import type { Page } from '@playwright/test'
import { corpusBytes, lacks, lint, python, writeScratch } from '../packages/engine/test/support/outside.ts'
import {
  chooseMenuItem,
  dialog,
  downloadBook,
  downloadFile,
  dropFile,
  expect,
  expectAccessible,
  openBuilt,
  opening,
  runMenu,
  test,
} from './support/app.ts'
import { expectCells, putRows } from './support/cells.ts'
import { cellLocator, clickCell, dragCells, expectSelection, typeInto } from './support/grid.ts'

const tool = (page: Page, name: string | RegExp) =>
  page.getByRole('toolbar', { name: 'Formatting' }).getByRole('button', { name, exact: true })
const popover = (page: Page, name: string) => page.getByRole('dialog', { name, exact: true })

const XLRD_FORMATS = `
import json, sys, xlrd
book = xlrd.open_workbook(json.load(sys.stdin), formatting_info=True)
def describe(cell):
    xf = book.xf_list[cell.xf_index]
    font = book.font_list[xf.font_index]
    rgb = lambda index: book.colour_map.get(index)
    return dict(name=font.name, height=font.height, weight=font.weight, italic=font.italic, underline=font.underline_type,
        struck=font.struck_out, ink=rgb(font.colour_index), pattern=xf.background.fill_pattern,
        fill=rgb(xf.background.pattern_colour_index), left=xf.border.left_line_style, bottom=xf.border.bottom_line_style,
        line=rgb(xf.border.bottom_colour_index), across=xf.alignment.hor_align, down=xf.alignment.vert_align,
        wrap=xf.alignment.text_wrapped)
print(json.dumps([describe(cell) for cell in book.sheet_by_index(0).row(2)]))`

test('a dropped file is edited with every toolbar control, and other readers find it all in the download', async ({
  page,
}) => {
  test.skip(lacks('corpus', 'xlrd', 'xlscheck'))
  await opening(page, () => dropFile(page, corpusBytes('poi/Simple.xls'), 'real.xls'))
  await expect(cellLocator(page, 'A1')).toHaveText('replaceMe')
  await clickCell(page, 'A3')
  for (const text of ['Styled', '12.5', '0.256', '45730']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }

  await clickCell(page, 'A3')
  for (const name of ['Bold', 'Italic', 'Underline', 'Strikethrough', 'Align centre', 'Wrap text']) {
    await tool(page, name).click()
    await expect(tool(page, name)).toHaveAttribute('aria-pressed', 'true')
  }
  await tool(page, /^Font: /).click()
  await page.getByRole('option', { name: 'Georgia' }).click()
  await tool(page, /^Font size: /).click()
  await page.keyboard.type('13.5\n')
  await expect(tool(page, 'Font size: 13.5')).toBeVisible()
  await tool(page, 'Text colour').click()
  await popover(page, 'Text colour').getByRole('button', { name: 'Dark red' }).click()
  await tool(page, 'Fill colour').click()
  await page.getByLabel('Hex colour').fill('#fe9')
  await page.keyboard.press('Enter')
  await tool(page, 'Borders').click()
  await popover(page, 'Borders').getByRole('button', { name: 'Double' }).click()
  await page.getByRole('button', { name: 'Line colour' }).click()
  await page.getByRole('button', { name: 'Blue', exact: true }).click()
  await page.getByRole('button', { name: 'Bottom border' }).click()
  await tool(page, 'Vertical alignment').click()
  await chooseMenuItem(page, 'Align top')

  await clickCell(page, 'B3')
  await expect(tool(page, 'Bold')).toHaveAttribute('aria-pressed', 'false')
  for (const name of ['Currency', 'Decrease decimals', 'Align left']) await tool(page, name).click()
  await expect(cellLocator(page, 'B3')).toHaveText('$12.5')
  await page.keyboard.press('ArrowRight')
  for (const name of ['Percentage', 'Increase decimals', 'Align right']) await tool(page, name).click()
  await page.keyboard.press('ArrowRight')
  await tool(page, 'Number format: General').click()
  await chooseMenuItem(page, 'Date')
  await expect(tool(page, 'Number format: Date')).toBeVisible()

  const { name, bytes } = await downloadFile(page)
  expect(name).toBe('real.xls')
  const [cells] = Object.values(SheetJS.read(bytes, { cellNF: true }).Sheets)
  expect(['A1', 'A3', 'B3', 'C3'].map((cell) => cells?.[cell].w)).toEqual(['replaceMe', 'Styled', '$12.5', '25.6%'])
  expect(cells?.D3).toMatchObject({ v: 45730, z: 'm/d/yy' })
  expect(python(XLRD_FORMATS, writeScratch(bytes))).toMatchObject([
    {
      name: 'Georgia',
      height: 270,
      weight: 700,
      italic: 1,
      underline: 1,
      struck: 1,
      ink: [128, 0, 0],
      pattern: 1,
      fill: [255, 255, 153],
      left: 0,
      bottom: 6,
      line: [0, 0, 255],
      across: 2,
      down: 0,
      wrap: 1,
    },
    { across: 1, weight: 400 },
    { across: 3 },
    { across: 0 },
  ])
  expect(lint(bytes)).toEqual([])
})

test('Format cells reaches every property, previews it, and changes only what was touched', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    sheet.setValue(1, 1, -1234.5)
    sheet.setFormat('C3', { font: { weight: 700 } })
  })
  const form = dialog(page, 'Format cells')
  const field = (label: string) => form.getByLabel(label, { exact: true })
  const openTab = (name: string) => form.getByRole('tab', { name }).click()
  const pickColor = async (label: string, color: string) => {
    await form.getByRole('button', { name: label, exact: true }).click()
    await page.getByRole('button', { name: color, exact: true }).click()
  }
  await dragCells(page, 'B2', 'C3')
  await page.keyboard.press('Control+1')

  await form.getByRole('radio', { name: 'Currency' }).check()
  await field('Decimal places').fill('1')
  await field('Symbol').selectOption('£')
  await field('Negative numbers').selectOption('brackets')
  await expect(form.getByRole('img', { name: 'Preview: (£1,234.5)' })).toContainText('(£1,234.5)')
  await field('Format code').fill('0.0 "kg')
  await page.keyboard.press('Enter')
  await expect(form.getByRole('alert')).toContainText('quotation mark')
  await field('Format code').fill('0 kg')
  await expect(form.getByRole('img', { name: 'Preview: -1235 kg' })).toBeVisible()
  await field('Format code').fill('0.0 "kg"')
  await expect(form.getByRole('img', { name: 'Preview: -1234.5 kg' })).toBeVisible()

  await openTab('Alignment')
  await field('Horizontal').selectOption('right')
  await field('Vertical').selectOption('center')
  await field('Indent').fill('2')
  await field('Text direction').selectOption('rightToLeft')
  await field('Rotation in degrees').fill('-30')
  await field('Shrink to fit').check()

  await openTab('Font')
  await field('Font name').fill('Garamond')
  await field('Size').fill('14')
  await pickColor('Colour', 'Teal')
  for (const effect of ['Italic', 'Strikethrough', 'Outline', 'Shadow']) await field(effect).check()
  await field('Underline').selectOption('doubleAccounting')
  await field('Position').selectOption('subscript')
  await field('Family, if the font is missing').selectOption('script')
  await field('Character set').selectOption('greek')

  await openTab('Border')
  await form.getByRole('button', { name: 'Thick', exact: true }).click()
  await form.getByRole('button', { name: 'Outline' }).click()
  await form.getByRole('button', { name: 'Dotted' }).click()
  await pickColor('Line colour', 'Red')
  for (const name of ['Inside', 'Diagonal up']) await form.getByRole('button', { name, exact: true }).click()
  await expect(form.locator('.cell-preview [data-line=thick]').first()).toBeAttached()

  await openTab('Fill')
  await pickColor('Background colour', 'Ivory')
  await form.getByRole('button', { name: 'Thin grid' }).click()
  await pickColor('Pattern colour', 'Gold')

  await openTab('Protection')
  await field('Locked').uncheck()
  await field('Hidden').check()
  await form.getByRole('button', { name: 'OK' }).click()
  await expect(page.locator('[data-grid-input]')).toBeFocused()

  await clickCell(page, 'E5')
  await page.keyboard.press('Control+1')
  await openTab('Alignment')
  for (const label of ['Stack the letters', 'Wrap text']) await field(label).check()
  await openTab('Font')
  await field('Weight').fill('300')
  await page.keyboard.press('Enter')
  await expect(form).toBeHidden()

  const sheet = (await downloadBook(page)).activeSheet
  const [thick, dotted] = [{ style: 'thick' }, { style: 'dotted', color: '#FF0000' }]
  expect(sheet.cell(1, 1).format).toMatchObject({
    formatString: '0.0 "kg"',
    horizontalAlignment: 'right',
    verticalAlignment: 'center',
    indent: 2,
    readingOrder: 'rightToLeft',
    rotation: -30,
    shrinkToFit: true,
    font: {
      name: 'Garamond',
      height: 280,
      weight: 400,
      color: '#008080',
      options: { italic: true, struckOut: true, outline: true, shadow: true },
      underline: 'doubleAccounting',
      escapement: 'subscript',
      family: 'script',
      characterSet: 'greek',
    },
    borders: {
      top: thick,
      left: thick,
      right: dotted,
      bottom: dotted,
      diagonalUp: dotted,
      diagonalDown: { style: 'none' },
    },
    fill: { pattern: 'thinGrid', color: '#FFCC00', backgroundColor: '#FFFFCC' },
    locked: false,
    hidden: true,
  })
  expect(sheet.cell(2, 2).format).toMatchObject({ font: { name: 'Garamond', weight: 700 }, borders: { bottom: thick } })
  expect(sheet.cell(4, 4).format).toMatchObject({ rotation: 'stacked', wrap: true, font: { weight: 300 } })
})

test('Excel’s formatting keys work however fast they come, and whole columns gain no cells', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    for (let row = 0; row < 6; row++) sheet.setValue(row, 0, 2.5)
    sheet.columns.setWidth(0, 1, 20 * 256)
  })
  for (const digit of [1, 2, 3, 4, 5, 6]) {
    await page.keyboard.press(`Control+Shift+Digit${digit}`)
    await page.keyboard.press('ArrowDown')
  }
  for (const [index, text] of ['2.50', '12:00 PM', '1/2/1900', '$2.50', '250%', '2.50E+00'].entries()) {
    await expect(cellLocator(page, `A${index + 1}`)).toHaveText(text)
  }

  await typeInto(page, 'B1', 'first')
  await page.keyboard.type('second')
  for (const key of ['b', 'i', 'u', 'u', '5', 'Shift+Period', 'Shift+Digit7'])
    await page.keyboard.press(`Control+${key}`)
  await clickCell(page, 'D')
  await expectSelection(page, 'D:D')
  await page.keyboard.press('Control+b')

  const sheet = (await downloadBook(page)).activeSheet
  expect(sheet.cell(1, 1)).toMatchObject({
    value: 'second',
    format: {
      font: { weight: 700, height: 220, underline: 'none', options: { italic: true, struckOut: true } },
      borders: { top: { style: 'thin' } },
    },
  })
  expect(sheet.cell(60_000, 3).format.font.weight).toBe(700)
  expect([...sheet.cells('D:D')]).toEqual([])
})

test('mixed formats show as mixed, a neighbour’s edge comes off, and numbers get room', async ({ page }) => {
  await openBuilt(page, (_, sheet) => {
    putRows(sheet, [['Price', 123_456, -98_765_432.1], [12.57], [0.5]])
    sheet.setFormat('A2', { formatString: '"$"#,##0.00', locked: false, font: { weight: 700, height: 240 } })
    sheet.setFormat('A1', { borders: { bottom: { style: 'double' } } })
    sheet.setFormat('C1', { font: { name: 'Courier New', weight: 700 } })
  })
  await dragCells(page, 'B1', 'C1')
  await tool(page, 'Currency').click()
  await expectCells(page, { B1: '$123,456.00', C1: '-$98,765,432.10' })

  const form = dialog(page, 'Format cells')
  const openTab = (name: string) => form.getByRole('tab', { name }).click()
  await dragCells(page, 'A2', 'A3')
  await page.keyboard.press('Control+1')
  await expect(form.getByRole('radio', { checked: true })).toHaveCount(0)
  await form.getByRole('radio', { name: 'Currency' }).check()
  await openTab('Font')
  await expect(form.getByLabel('Bold')).toBeChecked({ indeterminate: true })
  await expect(form.getByLabel('Size')).toHaveValue('')
  await form.getByLabel('Size').fill('12')
  await openTab('Border')
  await expect(form.getByRole('button', { name: 'Top edge' })).toHaveAttribute('aria-pressed', 'true')
  await form.getByRole('button', { name: 'Top edge' }).click()
  await openTab('Protection')
  await expect(form.getByLabel('Locked')).toBeChecked({ indeterminate: true })
  await form.getByRole('button', { name: 'OK' }).click()
  await clickCell(page, 'A')
  await tool(page, 'Increase decimals').click()
  await expectCells(page, { A2: '$12.570', A3: '$0.500' })

  await clickCell(page, 'B1')
  await tool(page, 'Fill colour').click()
  await page.getByRole('button', { name: 'Pale apricot' }).hover()
  await expect(popover(page, 'Fill colour')).toContainText('LibreOffice and Excel 2003 show this as Ivory')
  await expectAccessible(page, '.color-picker')
  await page.getByRole('button', { name: 'Pale apricot' }).click()
  await clickCell(page, 'C1')
  await tool(page, 'Fill colour').click()
  await page.getByRole('button', { name: 'Recent: Pale apricot' }).click()
  await clickCell(page, 'B1')
  await runMenu(page, 'Format', 'Cell styles')
  await dialog(page, 'Cell styles').getByRole('radio', { name: 'Normal' }).dblclick()
  await expectCells(page, { B1: '123456' })

  const sheet = (await downloadBook(page)).activeSheet
  expect([0, 1, 2].map((row) => sheet.cell(row, 0).format)).toMatchObject([
    { borders: { bottom: { style: 'none' } } },
    { locked: false, font: { weight: 700, height: 240 } },
    { locked: true, font: { weight: 400, height: 240 } },
  ])
  expect(sheet.cell(0, 2).format.fill.color).toBe('#FDE9D9')
})
