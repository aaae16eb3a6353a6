import type { CellAddress, LinkTarget } from '@keepsheet/engine'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import { onCellClick } from '../../core/sheet/pointer.ts'
import { goTo } from '../../core/sheet/selection.ts'
import { toast } from '../../ui/toast.ts'
import { linkText, openableUrl } from './link-url.ts'

/** In milliseconds. As in Excel, a longer press only selects the cell. */
const LONGEST_CLICK = 500

async function goToPlace(place: string): Promise<void> {
  const found = await engine.links.locate(activeSheetId(), place)
  const sheet = useDocument.getState().summary?.sheets.find(({ id }) => id === found?.sheet)
  if (!found || !sheet) toast(`This link leads to ${place}, which is not in the workbook.`)
  else if (sheet.visibility !== 'visible') toast(`This link leads to the hidden sheet ${sheet.name}.`)
  else goTo(found.sheet, found.range)
}

export async function openLink(link: LinkTarget): Promise<void> {
  if (link.address === '') return goToPlace(link.place)
  const url = openableUrl(link)
  if (url) window.open(url, '_blank', 'noopener,noreferrer')
  else toast(`Keepsheet opens only web and email links and places in the workbook. This one leads to ${linkText(link)}`)
}

export async function openLinkAt(cell: CellAddress): Promise<void> {
  const link = await engine.links.at(activeSheetId(), cell)
  if (link) await openLink(link)
}

export function openClickedLinks(): () => void {
  // The events' own times, since a busy page hears of them late.
  let releasedAt = 0
  let last = { cell: { row: -1, col: -1 }, releasedAt }
  const noteRelease = ({ timeStamp }: PointerEvent): void => {
    releasedAt = timeStamp
  }
  window.addEventListener('pointerup', noteRelease, true)
  const unsubscribe = onCellClick((cell, press) => {
    const isRepeat =
      cell.row === last.cell.row && cell.col === last.cell.col && releasedAt - last.releasedAt < LONGEST_CLICK
    last = { cell, releasedAt }
    const isPlain = !press.shiftKey && !press.ctrlKey && !press.metaKey
    if (isPlain && !isRepeat && releasedAt - press.timeStamp <= LONGEST_CLICK) openLinkAt(cell).catch(showError)
  })
  return () => {
    window.removeEventListener('pointerup', noteRelease, true)
    unsubscribe()
  }
}
