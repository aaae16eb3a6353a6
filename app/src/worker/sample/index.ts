import { Workbook } from '@keepsheet/engine'
import { writeOrders } from './orders.ts'
import { writeOverview } from './overview.ts'
import { writeStyles } from './styles.ts'

/** The workbook behind "Try a sample". It uses nothing but the engine's public calls. */
export function buildSample(): Workbook {
  const book = Workbook.create()
  book.transaction('Sample', () => {
    const overview = book.activeSheet
    overview.rename('Overview')
    writeOrders(book.addSheet('Orders'))
    writeStyles(book.addSheet('Styles'), book.palette)
    writeOverview(overview)
  })
  book.clearHistory()
  return book
}
