import { Printer } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { isOnWorksheet } from '../../core/document/document.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { isOnChartSheet } from '../charts/index.ts'
import { clearPrintArea, insertPageBreak, print, removePageBreaks, setPrintArea, setUpPage } from './page-commands.ts'

const isPastFirstCell = (): boolean => {
  const { row, col } = activeCell()
  return row + col > 0
}

export const printActions = {
  print: {
    label: 'Print…',
    icon: Printer,
    shortcuts: ['Mod+P'],
    places: ['file.print'],
    keywords: 'pdf paper',
    scope: 'workbook',
    enabled: () => isOnWorksheet() || isOnChartSheet(),
    whileTyping: 'commit',
    run: print,
  },
  pageSetup: {
    label: 'Page setup…',
    places: ['file.print'],
    keywords: 'print orientation landscape portrait margins header footer titles fit',
    run: setUpPage,
  },
  setPrintArea: { label: 'Set print area', places: ['file.pages'], run: setPrintArea },
  clearPrintArea: { label: 'Clear print area', places: ['file.pages'], run: clearPrintArea },
  insertPageBreak: {
    label: 'Insert page break',
    places: ['file.pages'],
    enabled: isPastFirstCell,
    run: insertPageBreak,
  },
  removePageBreaks: { label: 'Remove all page breaks', places: ['file.pages'], run: removePageBreaks },
} satisfies Actions
