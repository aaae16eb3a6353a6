import { expect, type Page } from '@playwright/test'
import type { CellValue, Sheet } from '../../packages/engine/src/index.ts'
import { cellLocator } from './grid.ts'

/** Fills a sheet from A1. Text that begins with '=' is a formula. */
export function putRows(sheet: Sheet, rows: CellValue[][]): void {
  for (const [row, values] of rows.entries()) {
    for (const [col, value] of values.entries()) {
      if (typeof value === 'string' && value.startsWith('=')) sheet.setFormula(row, col, value)
      else sheet.setValue(row, col, value)
    }
  }
}

/** Such as `{ A1: '1.50', B2: '' }`. */
export async function expectCells(page: Page, texts: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(texts)) await expect(cellLocator(page, name), name).toHaveText(text)
}
