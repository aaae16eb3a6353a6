import type { SheetView, ViewOptions } from '@keepsheet/engine'
import { PanelLeft, PanelsTopLeft, PanelTop, ZoomIn, ZoomOut } from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { MAX_ZOOM, MIN_ZOOM, setZoom, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { toast } from '../../ui/toast.ts'

const ZOOM_STEPS = [MIN_ZOOM, 25, 50, 60, 75, 90, 100, 110, 125, 150, 175, 200, 300, MAX_ZOOM]

const ZOOMING = { places: ['view.zoom'], whileTyping: 'keep' } as const

const view = (): SheetView | undefined => useSheetLayout.getState().layout?.view
const zoom = (): number => useSheetLayout.getState().zoom
const freeze = (rows: number, columns: number): Promise<void> => engine.layout.freeze(activeSheetId(), rows, columns)

async function freezeAtActiveCell(): Promise<void> {
  const { row, col } = activeCell()
  const { geometry } = useSheetLayout.getState()
  const room = document.querySelector('.grid-area')?.getBoundingClientRect()
  if (!geometry || !room) return
  if (row + col === 0) {
    toast('Select the first cell that should scroll: the rows above it and the columns before it are frozen.')
  } else if (geometry.rows.end(row + 1) > room.height || geometry.columns.end(col) > room.width) {
    toast('Freezing that much would leave no room to scroll. Select a cell nearer to A1, or zoom out.', {
      tone: 'error',
    })
  } else await freeze(row, col)
}

function show(label: string, option: keyof ViewOptions): Action {
  return {
    label,
    places: ['view.show'],
    keywords: 'show hide toggle',
    whileTyping: 'keep',
    checked: () => view()?.[option] ?? false,
    run: () => engine.layout.toggleView(activeSheetId(), option, label),
  }
}

export const viewActions = {
  freeze: {
    label: 'Freeze up to this cell',
    icon: PanelsTopLeft,
    places: ['view.freeze'],
    keywords: 'panes pin',
    run: freezeAtActiveCell,
  },
  freezeRow: {
    label: 'Freeze top row',
    icon: PanelTop,
    places: ['view.freeze'],
    keywords: 'panes pin header',
    run: () => freeze(1, 0),
  },
  freezeColumn: {
    label: 'Freeze first column',
    icon: PanelLeft,
    places: ['view.freeze'],
    keywords: 'panes pin',
    run: () => freeze(0, 1),
  },
  unfreeze: {
    label: 'Unfreeze panes',
    places: ['view.freeze'],
    enabled: () => Boolean(view()?.frozenRows || view()?.frozenColumns),
    run: () => freeze(0, 0),
  },

  gridlines: show('Gridlines', 'showGridlines'),
  headers: show('Row and column headings', 'showHeaders'),
  zeros: show('Zero values', 'showZeros'),
  formulas: { ...show('Formulas in cells', 'showFormulas'), shortcuts: ['Ctrl+`'] },
  rightToLeft: show('Right to left', 'rightToLeft'),

  zoomIn: {
    ...ZOOMING,
    label: 'Zoom in',
    icon: ZoomIn,
    shortcuts: ['Mod+Alt+='],
    enabled: () => zoom() < MAX_ZOOM,
    run: () => setZoom(ZOOM_STEPS.find((step) => step > zoom()) ?? MAX_ZOOM),
  },
  zoomOut: {
    ...ZOOMING,
    label: 'Zoom out',
    icon: ZoomOut,
    shortcuts: ['Mod+Alt+-'],
    enabled: () => zoom() > MIN_ZOOM,
    run: () => setZoom(ZOOM_STEPS.findLast((step) => step < zoom()) ?? MIN_ZOOM),
  },
  zoomReset: { ...ZOOMING, label: 'Zoom to 100%', keywords: 'reset actual size', run: () => setZoom(100) },
} satisfies Actions
