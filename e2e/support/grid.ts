import { expect, type Locator, type Page } from '@playwright/test'

type Modifier = 'Control' | 'Shift' | 'Alt' | 'Meta'

interface Point {
  x: number
  y: number
}

function split(name: string): { letters: string; row: number } {
  const [, letters = '', digits = ''] = /^([A-Z]+)(\d+)$/.exec(name) ?? []
  return { letters, row: Number(digits) - 1 }
}

/** The grid's own cell, which holds the text. It exists only while it is in or near the view. */
export function cellLocator(page: Page, name: string): Locator {
  const { letters, row } = split(name)
  return page.locator(`.ag-row[row-id="${row}"] .ag-cell[col-id="${letters}"]`)
}

/** The heading of a column, such as 'B', or of a row, such as '2'. */
export function heading(page: Page, name: string): Locator {
  if (/^\d+$/.test(name)) return page.locator(`.ag-row[row-id="${Number(name) - 1}"] .heading`)
  return page.locator(`.ag-header-cell[col-id="${name}"] .heading`)
}

export async function boxOf(locator: Locator): Promise<Point & { width: number; height: number }> {
  let box = null as Awaited<ReturnType<Locator['boundingBox']>>
  await expect(async () => {
    box = await locator.boundingBox()
    expect(box).not.toBeNull()
  }).toPass()
  return box as NonNullable<typeof box>
}

/** The middle of a cell ('B2') or of a heading ('B', '2'). */
export async function cellPoint(page: Page, name: string): Promise<Point> {
  const { x, y, width, height } = await boxOf(/^[A-Z]+\d+$/.test(name) ? cellLocator(page, name) : heading(page, name))
  return { x: x + width / 2, y: y + height / 2 }
}

async function holding(page: Page, modifiers: Modifier[], action: () => Promise<void>): Promise<void> {
  for (const key of modifiers) await page.keyboard.down(key)
  await action()
  for (const key of modifiers) await page.keyboard.up(key)
}

export async function clickCell(
  page: Page,
  name: string,
  { modifiers = [], button }: { modifiers?: Modifier[]; button?: 'left' | 'right' } = {},
): Promise<void> {
  const { x, y } = await cellPoint(page, name)
  await holding(page, modifiers, () => page.mouse.click(x, y, { button }))
}

export async function doubleClickCell(page: Page, name: string): Promise<void> {
  const { x, y } = await cellPoint(page, name)
  await page.mouse.dblclick(x, y)
}

export async function dragBetween(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  await page.mouse.move(to.x, to.y, { steps: 2 })
  await page.mouse.up()
}

export async function dragCells(
  page: Page,
  from: string,
  to: string,
  { modifiers = [] }: { modifiers?: Modifier[] } = {},
): Promise<void> {
  const [start, end] = [await cellPoint(page, from), await cellPoint(page, to)]
  await holding(page, modifiers, () => dragBetween(page, start, end))
}

export async function typeInto(page: Page, name: string, text: string): Promise<void> {
  await clickCell(page, name)
  await page.keyboard.type(text)
  await page.keyboard.press('Enter')
}

/** `ranges` is such as 'A1:C3' or 'A1,C:D'. A merge counts with all its cells. */
export async function expectSelection(page: Page, ranges: string, active?: string): Promise<void> {
  const description = page.locator('#active-cell-description')
  await expect(description).toHaveAttribute('data-selection', ranges)
  if (active) await expect(description).toHaveText(new RegExp(`^${active},`))
}
