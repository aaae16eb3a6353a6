import './text-number-marks.css'
import type { CellAddress, CellRange } from '@keepsheet/engine'
import { Hash } from 'lucide-react'
import type { ReactNode } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { useDocument } from '../../core/document/document.ts'
import { promptEngine } from '../../core/document/engine.ts'
import { useLocale } from '../../core/document/locale.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { mergeAt, useActiveGeometry, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { useViewport } from '../../core/sheet/viewport.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { dataActions } from './actions.ts'
import { useMarks } from './marks-setting.ts'

const MARK_SIZE = 6
const BUTTON_SIZE = 20
/** Clear of the selection's outline. */
const GAP = 4

/** The cells near the view, and the frozen ones beside and above them. */
function rangesInView(): CellRange[] {
  const { near, frozen } = useViewport.getState()
  const rows = [near, { top: 0, bottom: Math.min(frozen.rows, near.top) - 1 }]
  const columns = [near, { left: 0, right: Math.min(frozen.columns, near.left) - 1 }]
  return rows
    .flatMap(({ top, bottom }) => columns.map(({ left, right }) => ({ top, bottom, left, right })))
    .filter(({ bottom, right }) => bottom >= 0 && right >= 0)
}

interface MarksProps {
  readonly cells: readonly CellAddress[]
  readonly geometry: Geometry
}

/** One path for them all, since an export may have nothing but such cells. */
function Corners({ cells, geometry, range }: MarksProps & { readonly range: CellRange }): ReactNode {
  const isMirrored = useSheetLayout((state) => state.layout?.view.rightToLeft)
  const rect = geometry.rectOf(range)
  const corners = cells
    .map(({ row, col }) => geometry.rectOf(mergeAt(row, col)))
    .filter(({ width, height }) => Math.min(width, height) > MARK_SIZE)
    .map(({ x, y }) => `M${x - rect.x} ${y - rect.y}h${MARK_SIZE}l-${MARK_SIZE} ${MARK_SIZE}z`)
  if (corners.length === 0) return null
  return (
    <OnSheet rect={rect} className="text-number-marks">
      <svg aria-hidden="true" className={isMirrored ? 'is-mirrored' : undefined}>
        <path d={corners.join('')} />
      </svg>
    </OnSheet>
  )
}

/** Beside an active cell that is marked. */
function ConvertButton({ cells, geometry }: MarksProps): ReactNode {
  const { row, col } = useSelection((state) => state.active)
  const isTyping = useEntry((state) => state.entry !== undefined)
  if (isTyping || !cells.some((cell) => cell.row === row && cell.col === col)) return null
  const { x, y, width } = geometry.rectOf(mergeAt(row, col))
  const before = x - BUTTON_SIZE - GAP
  const rect = { x: before < 0 ? x + width + GAP : before, y, width: BUTTON_SIZE, height: BUTTON_SIZE }
  return (
    <>
      <OnSheet rect={rect} className="text-number-slot" aria-hidden>
        <button
          type="button"
          title="This number is stored as text. Click to convert the selected cells to numbers."
          tabIndex={-1}
          onMouseDown={keepFocus}
          onClick={() => runAction(dataActions.convertToNumbers)}
        >
          <Hash size={13} />
        </button>
      </OnSheet>
      <p className="visually-hidden" aria-live="polite">
        A number stored as text
      </p>
    </>
  )
}

/** The green corner of each number that is stored as text. */
export function TextNumberMarks(): ReactNode {
  const geometry = useActiveGeometry()
  const sheet = useDocument((state) => state.sheetId)
  const near = useViewport((state) => state.near)
  const locale = useLocale((state) => state.locale)
  const { areShown } = useMarks()
  const found = useQuery(async () => {
    if (sheet === undefined || !areShown) return undefined
    const ranges = rangesInView()
    return { sheet, ranges, cells: await promptEngine.dataTools.numbersStoredAsText(sheet, ranges, locale) }
  }, [sheet, near, locale, areShown])
  if (!geometry || !found || found.sheet !== sheet) return null
  return (
    <>
      {found.ranges.map((range, index) => (
        <Corners key={index} range={range} cells={found.cells[index] ?? []} geometry={geometry} />
      ))}
      <ConvertButton cells={found.cells.flat()} geometry={geometry} />
    </>
  )
}
