import './rules.css'
import { ChevronDown } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { OnSheet } from '../grid/overlay/OnSheet.tsx'
import { useDocument } from '../state/document.ts'
import { commitEntry, setEntryJudge } from '../state/editing.ts'
import { useSelection } from '../state/selection.ts'
import { mergeAt, useSheetLayout } from '../state/sheet-layout.ts'
import { openDialog } from '../ui/dialogs.ts'
import { ChoiceList } from './ChoiceList.tsx'
import { activeAid, closeList, openList, useAids, watchAids } from './cell-aids.ts'

const ARROW_SIZE = 19
/** Clear of the selection's outline and its fill handle. */
const GAP = 4

/** What validation shows: the active cell's hint and drop-down, and the alert for an entry that breaks a rule. */
export function RulesLayer(): ReactNode {
  const sheet = useDocument((state) => state.sheetId)
  const active = useSelection((state) => state.active)
  const geometry = useSheetLayout((state) => state.geometry)
  const { list } = useAids()
  useEffect(() => (sheet === undefined ? undefined : watchAids(sheet)), [sheet])
  useEffect(() => {
    setEntryJudge(async (alert) => (await openDialog(() => import('./AlertDialog.tsx'), { alert })) ?? 'cancel')
    return () => setEntryJudge(undefined)
  }, [])

  const aid = activeAid()
  if (!aid || !geometry) return null
  const { x, y, width, height } = geometry.rectOf(mergeAt(active.row, active.col))
  const arrow = { x: x + width + GAP, y: y + height - ARROW_SIZE, width: ARROW_SIZE, height: ARROW_SIZE }
  return (
    <>
      {aid.hasList && (
        <OnSheet rect={arrow} className="choice-slot" aria-hidden>
          <button
            type="button"
            className={list ? 'choice-arrow is-open' : 'choice-arrow'}
            title="Show the list"
            tabIndex={-1}
            onMouseDown={(event) => event.preventDefault()}
            onClick={async () => (list ? closeList() : (await commitEntry()) && openList())}
          >
            <ChevronDown size={14} />
          </button>
        </OnSheet>
      )}
      {aid.hint && !list && (
        <OnSheet
          rect={{ x: x + Math.min(width / 2, 40), y: y + height + GAP, width: 1, height: 1 }}
          className="hint-slot"
        >
          <div className="input-hint" aria-hidden>
            {aid.hint.title && <strong>{aid.hint.title}</strong>}
            {aid.hint.text}
          </div>
        </OnSheet>
      )}
      <div className="visually-hidden" aria-live="polite">
        {[aid.hint?.title, aid.hint?.text, aid.hasList && 'Has a list: press Alt and Down'].filter(Boolean).join('. ')}
      </div>
      {list && <ChoiceList list={list} />}
    </>
  )
}
