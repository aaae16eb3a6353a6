import { clientRectOf, scrollToCell } from '../core/sheet/grid-handle.ts'
import { usePointer } from '../core/sheet/pointer.ts'
import { activeCell } from '../core/sheet/selection.ts'
import { mergeAt } from '../core/sheet/sheet-layout.ts'
import { targetIsWhole } from '../core/sheet/target.ts'

function openAt(target: Element | null, rect: DOMRect | undefined): void {
  if (rect)
    target?.dispatchEvent(
      new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX: rect.left, clientY: rect.bottom }),
    )
}

/** Opens the menu of the focused tab or else of the selection, as a right click would. A Mac has no key of its own for it. */
export function openContextMenu(): void {
  const tab = document.querySelector('.sheet-tab:focus')
  if (tab) {
    openAt(tab, tab.getBoundingClientRect())
    return
  }
  const { row, col } = activeCell()
  usePointer.setState({ menuTarget: targetIsWhole('rows') ? 'rows' : targetIsWhole('columns') ? 'columns' : 'cells' })
  scrollToCell(row, col)
  openAt(document.querySelector('.grid-area'), clientRectOf(mergeAt(row, col)))
}
