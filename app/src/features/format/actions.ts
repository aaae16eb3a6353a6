import { FormatStrings, type VerticalAlignment } from '@keepsheet/engine'
import {
  AArrowDown,
  AArrowUp,
  AlignCenter,
  AlignLeft,
  AlignRight,
  ArrowDownToLine,
  ArrowUpToLine,
  Bold,
  CalendarDays,
  CircleDollarSign,
  Clock,
  DecimalsArrowLeft,
  DecimalsArrowRight,
  FoldVertical,
  IndentDecrease,
  IndentIncrease,
  Italic,
  type LucideIcon,
  PaintBucket,
  Palette,
  Percent,
  SlidersHorizontal,
  Strikethrough,
  Type,
  Underline,
  WrapText,
} from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import type { Place } from '../../core/actions/places.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { useActiveCell } from '../../core/sheet/active-cell.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { changesAtCaret, takesRuns } from '../../core/sheet/entry-font.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import type { FormatStart } from '../../protocol/format.ts'
import { ADJUSTMENTS, type AdjustmentName } from '../../protocol/formatting/adjustments.ts'
import { fontAfter, PLAIN_RUNS, runsIn } from '../../protocol/formatting/entry-runs.ts'
import { differingProperties } from '../../protocol/formatting/mixed.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { canFormatShapeText, useDrawings } from '../drawings/index.ts'
import { adjustCells, formatCells } from './apply.ts'
import type { FormatTab } from './FormatCellsDialog.tsx'
import { buildFormat, defaultOptions, NUMBER_KINDS, type NumberKind } from './number-styles.ts'
import { shownFormat } from './use-format.ts'

function adjust(name: AdjustmentName, icon: LucideIcon, places: Place[], ...shortcuts: string[]): Action {
  const { label, isOn, isOfFont } = ADJUSTMENTS[name]
  return {
    label,
    icon,
    places,
    shortcuts,
    whileTyping: 'keep',
    checked:
      isOn &&
      (() => {
        const format = shownFormat()
        return format !== undefined && isOn(format)
      }),
    suitsDrawings: () => (isOfFont || ['left', 'center', 'right'].includes(name)) && canFormatShapeText(),
    watch: [useEntry, useDrawings],
    run: () => adjustCells(name),
  }
}

function changeDecimals(label: string, icon: LucideIcon, step: 1 | -1): Action {
  return {
    label,
    icon,
    places: NUMBER,
    whileTyping: 'keep',
    run: () => withProgress('Formatting', engine.format.changeDecimals(currentTarget(), step, currentLocale())),
  }
}

function alignVertically(label: string, icon: LucideIcon, verticalAlignment: VerticalAlignment): Action {
  return {
    label,
    icon,
    places: ['format.align'],
    whileTyping: 'keep',
    suitsDrawings: canFormatShapeText,
    watch: [useDrawings],
    checked: () => shownFormat()?.verticalAlignment === verticalAlignment,
    run: () => formatCells(label, { verticalAlignment }),
  }
}

function numberFormat(kind: NumberKind, shortcut?: string, formatString?: string): Action {
  return {
    label: NUMBER_KINDS[kind],
    places: ['format.number'],
    shortcuts: shortcut ? [shortcut] : [],
    keywords: 'number format',
    whileTyping: 'keep',
    run: () =>
      formatCells('Number format', {
        formatString: formatString ?? buildFormat(kind, defaultOptions(currentLocale())),
      }),
  }
}

/** While a cell is typed in, the dialog's font is that of the selected characters. */
function withEntryFont(start: FormatStart): FormatStart {
  const { entry } = useEntry.getState()
  if (!takesRuns(entry)) return start
  const own = useActiveCell.getState().cell?.format ?? start.format
  const { runs = PLAIN_RUNS, caret } = entry
  const format = { ...own, font: fontAfter(own, changesAtCaret(entry)) }
  const selected = runsIn(runs, caret).map(({ changes }) => ({ ...own, font: fontAfter(own, changes) }))
  return { ...start, format, mixed: differingProperties(selected) }
}

async function openFormatCells(tab?: FormatTab): Promise<void> {
  const target = currentTarget()
  const start = withEntryFont(await engine.format.describe(target))
  await openDialog(() => import('./FormatCellsDialog.tsx'), { target, start, tab })
}

async function openCellStyles(): Promise<void> {
  const target = currentTarget()
  const { all, current } = await engine.format.styles(target)
  await openDialog(() => import('./CellStylesDialog.tsx'), { target, styles: all, current })
}

const TEXT: Place[] = ['format.text', 'toolbar.text']
const ALIGN: Place[] = ['format.align', 'toolbar.align']
const NUMBER: Place[] = ['format.number', 'toolbar.number']

export const formatActions = {
  cells: {
    label: 'Format cells…',
    icon: SlidersHorizontal,
    shortcuts: ['Mod+1'],
    whileTyping: 'keep',
    places: ['format.cells', 'context.format'],
    keywords: 'rotation orientation shrink locked hidden',
    run: () => openFormatCells(),
  },
  fill: {
    label: 'Fill colour and pattern…',
    icon: PaintBucket,
    places: ['format.cells'],
    keywords: 'color background shading highlight',
    run: () => openFormatCells('fill'),
  },
  styles: {
    label: 'Cell styles…',
    icon: Palette,
    places: ['format.cells'],
    keywords: 'named normal heading good bad accent',
    run: openCellStyles,
  },

  bold: adjust('bold', Bold, TEXT, 'Mod+B', 'Mod+2'),
  italic: adjust('italic', Italic, TEXT, 'Mod+I', 'Mod+3'),
  underline: adjust('underline', Underline, TEXT, 'Mod+U', 'Mod+4'),
  strike: adjust('strike', Strikethrough, TEXT, 'Mod+5'),
  larger: adjust('larger', AArrowUp, ['format.text'], 'Mod+Shift+.'),
  smaller: adjust('smaller', AArrowDown, ['format.text'], 'Mod+Shift+,'),
  font: {
    label: 'Font and text colour…',
    icon: Type,
    shortcuts: ['Mod+Shift+F'],
    whileTyping: 'keep',
    places: ['format.text'],
    keywords: 'color size superscript subscript',
    run: () => openFormatCells('font'),
  },

  left: adjust('left', AlignLeft, ALIGN),
  center: { ...adjust('center', AlignCenter, ALIGN), keywords: 'center' },
  right: adjust('right', AlignRight, ALIGN),
  top: alignVertically('Align top', ArrowUpToLine, 'top'),
  middle: alignVertically('Align middle', FoldVertical, 'center'),
  bottom: alignVertically('Align bottom', ArrowDownToLine, 'bottom'),
  wrap: adjust('wrap', WrapText, ['format.align']),
  indent: adjust('indent', IndentIncrease, ['format.align']),
  outdent: adjust('outdent', IndentDecrease, ['format.align']),

  general: numberFormat('general', 'Mod+Shift+`'),
  number: numberFormat('number', 'Mod+Shift+1'),
  currency: { ...numberFormat('currency', 'Mod+Shift+4'), icon: CircleDollarSign, places: NUMBER },
  accounting: numberFormat('accounting'),
  percent: { ...numberFormat('percent', 'Mod+Shift+5', FormatStrings.percent), icon: Percent, places: NUMBER },
  date: { ...numberFormat('date', 'Mod+Shift+3'), icon: CalendarDays },
  time: { ...numberFormat('time', 'Mod+Shift+2', 'h:mm AM/PM'), icon: Clock },
  fraction: numberFormat('fraction'),
  scientific: numberFormat('scientific', 'Mod+Shift+6'),
  text: numberFormat('text'),
  fewerDecimals: changeDecimals('Decrease decimals', DecimalsArrowLeft, -1),
  moreDecimals: changeDecimals('Increase decimals', DecimalsArrowRight, 1),
  moreNumbers: {
    label: 'More number formats…',
    places: ['format.number'],
    keywords: 'custom code',
    run: () => openFormatCells('number'),
  },

  moreBorders: {
    label: 'More borders…',
    places: ['format.borders'],
    keywords: 'diagonal line',
    run: () => openFormatCells('border'),
  },
} satisfies Actions
