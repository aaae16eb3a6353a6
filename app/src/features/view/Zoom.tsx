import './zoom.css'
import { Minus, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Action } from '../../core/actions/action.ts'
import { runAction } from '../../core/actions/action.ts'
import { DropMenu } from '../../core/actions/DropMenu.tsx'
import { isOnWorksheet, useDocument } from '../../core/document/document.ts'
import { setZoom, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { IconButton } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { viewActions } from './actions.ts'

const ZOOM_CHOICES = [200, 150, 125, 100, 90, 75, 50, 25].map(
  (percent): Action => ({
    label: `${percent}%`,
    whileTyping: 'keep',
    checked: () => useSheetLayout.getState().zoom === percent,
    run: () => setZoom(percent),
  }),
)

export function Zoom(): ReactNode {
  const onWorksheet = useDocument(isOnWorksheet)
  const zoom = useSheetLayout((state) => state.zoom)
  const { zoomIn, zoomOut } = viewActions
  if (!onWorksheet) return null
  return (
    <div className="zoom">
      <IconButton
        icon={Minus}
        label={zoomOut.label}
        disabled={!zoomOut.enabled()}
        onMouseDown={keepFocus}
        onClick={() => runAction(zoomOut)}
      />
      <DropMenu
        actions={() => ZOOM_CHOICES}
        trigger={
          <IconButton label="Zoom" aria-label={`Zoom: ${zoom}%`} className="zoom-level">
            {zoom}%
          </IconButton>
        }
      />
      <IconButton
        icon={Plus}
        label={zoomIn.label}
        disabled={!zoomIn.enabled()}
        onMouseDown={keepFocus}
        onClick={() => runAction(zoomIn)}
      />
    </div>
  )
}
