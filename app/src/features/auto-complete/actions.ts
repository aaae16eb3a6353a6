import { List } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { finishEntry, startEntry, updateEntry, useEntry } from '../../core/sheet/entry.ts'
import { takesRuns } from '../../core/sheet/entry-font.ts'
import { watchSelection } from '../../core/sheet/selection.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { toggleAutoComplete, useAutoComplete } from '../../grid/editor/auto-complete.ts'
import { PLAIN_RUNS } from '../../protocol/formatting/entry-runs.ts'
import { toast } from '../../ui/toast.ts'
import { activePrompt, showList, usePrompts } from '../rules/index.ts'

/** As if it were typed, so validation and protection have their say. */
function enter(text: string): void {
  if (useEntry.getState().entry) updateEntry({ text, runs: PLAIN_RUNS })
  else startEntry({ text })
  void finishEntry()
}

async function pickFromColumn(): Promise<void> {
  const [{ sheet, active: cell }, isUnmoved] = [currentTarget(), watchSelection()]
  const { entries, held } = await engine.entry.choices(sheet, cell, currentLocale())
  if (!isUnmoved()) return
  if (entries.length === 0) return toast('There is no text above or below this cell to pick from.')
  const start = (useEntry.getState().entry?.text ?? held).toLowerCase()
  showList({
    cell,
    items: entries.map(({ text, typed }) => ({ text, value: typed, formatString: '' })),
    current: entries.findIndex(({ text }) => text.toLowerCase().startsWith(start)),
    onChoose: ({ value }) => enter(String(value)),
  })
}

export const autoCompleteActions = {
  pickFromColumn: {
    label: 'Pick from the column…',
    icon: List,
    shortcuts: ['Alt+ArrowDown'],
    places: ['cells.data'],
    keywords: 'autocomplete drop-down list choose',
    whileTyping: 'keep',
    visible: () => !activePrompt()?.hasList,
    enabled: () => !useEntry.getState().entry || takesRuns(useEntry.getState().entry),
    watch: [usePrompts],
    run: pickFromColumn,
  },
  autoComplete: {
    label: 'AutoComplete',
    places: ['data.settings'],
    keywords: 'suggest typing',
    scope: 'workbook',
    whileTyping: 'keep',
    checked: () => useAutoComplete.getState().isOn,
    watch: [useAutoComplete],
    run: toggleAutoComplete,
  },
} satisfies Actions
