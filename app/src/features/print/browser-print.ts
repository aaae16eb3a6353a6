import { isOnWorksheet, useDocument } from '../../core/document/document.ts'
import { useLocale } from '../../core/document/locale.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { shortcutText } from '../../ui/shortcuts.ts'
import { isOnChartSheet } from '../charts/index.ts'
import { createPrintHost, hasPrintHost, removePrintHost } from './print-host.ts'

// Print in the browser's own menu cannot wait for the worker. So a sheet's cells are fetched ahead, in a pause.

/** A larger sheet is printed only by our own command. */
const MOST_CELLS = 100_000
/** In milliseconds. The more a sheet takes to fetch, the longer the pause must be. */
const SHORTEST_PAUSE = 300
const PAUSE_PER_CELL = 0.03

let mountPages: (() => void) | undefined
let preparing = new AbortController()
let timer: ReturnType<typeof setTimeout> | undefined

async function prepare(signal: AbortSignal): Promise<void> {
  const mount = await (await import('./print-sheet.tsx')).prepareAhead(signal)
  if (!signal.aborted) mountPages = mount
}

/** Some browsers go on reading the pages after they report that printing is over, so these stay until now. */
function startOver(): void {
  removePrintHost()
  mountPages = undefined
  preparing.abort()
  preparing = new AbortController()
  clearTimeout(timer)
  const { sheet, layout } = useSheetLayout.getState()
  const used = isOnWorksheet() && sheet === useDocument.getState().sheetId ? layout?.usedRange : undefined
  if (!used && !isOnChartSheet()) return
  const cells = used ? (used.bottom + 1) * (used.right + 1) : 0
  const { signal } = preparing
  // If it fails, the notice below leads to the Print command, which says why.
  if (cells <= MOST_CELLS)
    timer = setTimeout(() => prepare(signal).catch(() => {}), SHORTEST_PAUSE + cells * PAUSE_PER_CELL)
}

function beforePrint(): void {
  if (!useDocument.getState().summary || (hasPrintHost() && !document.querySelector('.print-notice'))) return
  if (mountPages) {
    mountPages()
    return
  }
  const notice = createPrintHost().appendChild(document.createElement('p'))
  notice.className = 'print-notice'
  notice.textContent = `Keepsheet has to lay this sheet out before it can be printed. Cancel, and choose File › Print in Keepsheet, or press ${shortcutText('Mod+P')}.`
}

export function serveBrowserPrinting(): void {
  useDocument.subscribe(startOver)
  useLocale.subscribe(startOver)
  useSheetLayout.subscribe(({ sheet }, before) => sheet !== before.sheet && startOver())
  window.addEventListener('beforeprint', beforePrint)
}
