import './rules.css'
import { ChevronDown } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { useDocument } from '../../core/document/document.ts'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { commitEntry, setValidationAlertHandler } from '../../core/sheet/entry.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { mergeAt, useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { openDialog } from '../../ui/dialogs.ts'
import { ChoiceList } from './ChoiceList.tsx'
import { activePrompt, closeList, openList, useOpenList, usePrompts } from './validation-prompts.ts'

const ARROW_SIZE = 19
/** Clear of the selection's outline and its fill handle. */
const GAP = 4

/** What validation shows: the active cell's hint and drop-down, and the alert for an entry that breaks a rule. */
export function RulesLayer(): ReactNode {
  const sheet = useDocument((state) => state.sheetId)
  const active = useSelection((state) => state.active)
  const geometry = useSheetLayout((state) => state.geometry)
  const { list } = useOpenList()
  usePrompts()
  useSheetStoreUpdates(usePrompts)
  useEffect(() => (sheet === undefined ? undefined : closeList), [sheet])
  useEffect(() => {
    setValidationAlertHandler(
      async (alert) => (await openDialog(() => import('./AlertDialog.tsx'), { alert })) ?? 'cancel',
    )
    return () => setValidationAlertHandler(undefined)
  }, [])

  const prompt = activePrompt()
  if (!prompt || !geometry) return list && <ChoiceList list={list} />
  const { x, y, width, height } = geometry.rectOf(mergeAt(active.row, active.col))
  const arrow = { x: x + width + GAP, y: y + height - ARROW_SIZE, width: ARROW_SIZE, height: ARROW_SIZE }
  return (
    <>
      {prompt.hasList && (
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
      {prompt.hint && !list && (
        <OnSheet
          rect={{ x: x + Math.min(width / 2, 40), y: y + height + GAP, width: 1, height: 1 }}
          className="hint-slot"
        >
          <div className="input-hint" aria-hidden>
            {prompt.hint.title && <strong>{prompt.hint.title}</strong>}
            {prompt.hint.text}
          </div>
        </OnSheet>
      )}
      <div className="visually-hidden" aria-live="polite">
        {[prompt.hint?.title, prompt.hint?.text, prompt.hasList && 'Has a list: press Alt and Down']
          .filter(Boolean)
          .join('. ')}
      </div>
      {list && <ChoiceList list={list} />}
    </>
  )
}
