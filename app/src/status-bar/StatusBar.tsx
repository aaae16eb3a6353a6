import './status-bar.css'
import { Lock, Minus, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Action, runAction } from '../actions/action.ts'
import { protectionActions } from '../actions/protection.ts'
import { useAction } from '../actions/use-action.ts'
import { viewActions } from '../actions/view.ts'
import { CalculationStatus } from '../calculation/CalculationStatus.tsx'
import { DropMenu } from '../menus/DropMenu.tsx'
import { activeSheet, useDocument } from '../state/document.ts'
import { setZoom, useSheetLayout } from '../state/sheet-layout.ts'
import { IconButton } from '../ui/Button.tsx'
import { keepFocus } from '../ui/focus.ts'
import { Totals } from './Totals.tsx'

const ZOOM_CHOICES = [200, 150, 125, 100, 90, 75, 50, 25].map(
  (percent): Action => ({
    label: `${percent}%`,
    checked: () => useSheetLayout.getState().zoom === percent,
    run: () => setZoom(percent),
  }),
)

function Zoom(): ReactNode {
  const zoom = useSheetLayout((state) => state.zoom)
  const { zoomIn, zoomOut } = viewActions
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

function Protection(): ReactNode {
  const { unprotectSheet } = protectionActions
  if (!useAction(unprotectSheet).enabled) return null
  return (
    <IconButton
      label="Protected: click to unprotect this sheet"
      className="status-item"
      onMouseDown={keepFocus}
      onClick={() => runAction(unprotectSheet)}
    >
      <Lock size={13} />
      <span className="status-optional">Protected</span>
    </IconButton>
  )
}

export function StatusBar(): ReactNode {
  const onWorksheet = useDocument((state) => activeSheet(state)?.kind === 'worksheet')
  return (
    <div className="status-bar">
      {onWorksheet && <Totals />}
      <CalculationStatus />
      <Protection />
      {onWorksheet && <Zoom />}
    </div>
  )
}
