import type { Clearable, Direction } from '@keepsheet/engine'
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, CalendarDays, Clock, Eraser, RemoveFormatting } from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { dateText, timeText, typeNow } from './timestamps.ts'

function clear(label: string, what: Clearable): Action {
  return {
    label,
    places: ['edit.clear'],
    whileTyping: 'disabled',
    run: () => withProgress('Clearing', engine.ranges.clear(currentTarget(), what)),
  }
}

function fill(direction: Direction): Action {
  return {
    label: `Fill ${direction}`,
    places: ['edit.fill'],
    whileTyping: 'disabled',
    run: () => withProgress('Filling', engine.ranges.fill(currentTarget(), direction)),
  }
}

function fillSeries(): Promise<void> {
  return withProgress('Filling', engine.ranges.fillSeries(currentTarget(), currentLocale().language))
}

export const cellActions = {
  clearContents: {
    ...clear('Clear contents', 'contents'),
    icon: Eraser,
    shortcuts: ['Delete'],
    places: ['edit.clear', 'context.clear'],
  },
  clearFormats: { ...clear('Clear formats', 'formats'), icon: RemoveFormatting },
  clearAll: clear('Clear all', 'all'),

  fillDown: { ...fill('down'), icon: ArrowDown, shortcuts: ['Mod+D'] },
  fillRight: { ...fill('right'), icon: ArrowRight, shortcuts: ['Mod+R'] },
  fillUp: { ...fill('up'), icon: ArrowUp },
  fillLeft: { ...fill('left'), icon: ArrowLeft },
  fillSeries: {
    label: 'Fill series',
    places: ['edit.fill'],
    keywords: 'autofill count continue',
    whileTyping: 'disabled',
    run: fillSeries,
  },

  today: {
    label: 'Today’s date',
    icon: CalendarDays,
    shortcuts: ['Ctrl+;'],
    places: ['insert.formula'],
    whileTyping: 'keep',
    run: () => typeNow(dateText),
  },
  now: {
    label: 'Current time',
    icon: Clock,
    shortcuts: ['Ctrl+Shift+;'],
    places: ['insert.formula'],
    whileTyping: 'keep',
    run: () => typeNow(timeText),
  },
} satisfies Actions
