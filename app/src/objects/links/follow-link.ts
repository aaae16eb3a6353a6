import type { CellAddress, LinkTarget } from '@keepsheet/engine'
import { activeSheetId, useDocument } from '../../state/document.ts'
import { onCellClick } from '../../state/pointer.ts'
import { goTo } from '../../state/selection.ts'
import { showError, toast } from '../../ui/toast.ts'
import { engine } from '../../worker/engine.ts'
import { linkText, openableUrl } from './link-url.ts'

/** In milliseconds. As in Excel, a longer press only selects the cell. */
const LONGEST_CLICK = 500

async function goToPlace(place: string): Promise<void> {
  const found = await engine.objects.locate(activeSheetId(), place)
  const sheet = useDocument.getState().summary?.sheets.find(({ id }) => id === found?.sheet)
  if (!found || !sheet) toast(`This link leads to ${place}, which is not in the workbook.`)
  else if (sheet.visibility !== 'visible') toast(`This link leads to the hidden sheet ${sheet.name}.`)
  else goTo(found.sheet, found.range)
}

export async function followLink(link: LinkTarget): Promise<void> {
  if (link.address === '') return goToPlace(link.place)
  const url = openableUrl(link)
  if (url) window.open(url, '_blank', 'noopener,noreferrer')
  else toast(`Keepsheet opens only web and email links and places in the workbook. This one leads to ${linkText(link)}`)
}

export async function followLinkAt(cell: CellAddress): Promise<void> {
  const link = await engine.objects.linkAt(activeSheetId(), cell)
  if (link) await followLink(link)
}

export function followClickedLinks(): () => void {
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
    if (isPlain && !isRepeat && releasedAt - press.timeStamp <= LONGEST_CLICK) followLinkAt(cell).catch(showError)
  })
  return () => {
    window.removeEventListener('pointerup', noteRelease, true)
    unsubscribe()
  }
}
