import type { CellValue, Sheet } from '@keepsheet/engine'
import { filled, HEADER, INK, PRODUCTS, setSizes, write } from './parts.ts'

const COUNT = 60
/** 1 May 2025. */
const FIRST_DAY = 45_778
const OPEN_FROM = 53

function order(index: number): CellValue[] {
  const [name, price] = PRODUCTS[(index * index + index * 3 + (index >> 2)) % PRODUCTS.length] ?? PRODUCTS[0]
  const row = index + 2
  return [
    1041 + index,
    FIRST_DAY + index,
    name,
    2.5 + ((index * 37) % 23) / 2,
    price,
    `=D${row}*E${row}`,
    index < OPEN_FROM ? 'Shipped' : 'Open',
  ]
}

/** A list to sort, filter and scroll. */
export function writeOrders(sheet: Sheet): void {
  const last = COUNT + 1
  sheet.setTabColor(INK.gold)
  sheet.setFormat('A:G', { font: { name: 'Calibri', height: 220 }, verticalAlignment: 'center' })
  setSizes(sheet, [12, 19, 22, 13, 13, 15, 14], [24])
  sheet.rows.setHeight(1, COUNT, 360)
  write(sheet, 'A1', [
    ['Order', 'Date', 'Coffee', 'Weight', 'Price', 'Amount', 'Status'],
    ...Array.from({ length: COUNT }, (_, index) => order(index)),
  ])
  sheet.setFormat('A:C', { horizontalAlignment: 'left', indent: 1 })
  sheet.setFormat('D1:F1', { horizontalAlignment: 'right' })
  sheet.setFormat('G:G', { horizontalAlignment: 'center' })
  sheet.setFormat('A1:G1', HEADER)
  const formats = { A: '"No. "00000', B: 'ddd d mmm yyyy', D: '0.0" kg"', E: '"$"0.00', F: '"$"#,##0.00' }
  for (const [column, formatString] of Object.entries(formats))
    sheet.setFormat(`${column}2:${column}${last}`, { formatString })
  sheet.setFormat(`G${OPEN_FROM + 2}:G${last}`, { ...filled(INK.cream), font: { weight: 700 } })
  sheet.freeze(1, 0)
}
