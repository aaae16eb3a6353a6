import { TableCellsMerge, TableCellsSplit } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { confirm } from '../../ui/dialogs.ts'

function hasMerges(): boolean {
  const { merges } = useSheetLayout.getState()
  return useSelection.getState().ranges.some((range) => merges.touching(range).length > 0)
}

async function merge(options: { across?: boolean; center?: boolean }): Promise<void> {
  const [sheet, { ranges }] = [activeSheetId(), useSelection.getState()]
  const question = {
    title: 'Merge these cells?',
    message: 'A merged cell keeps only the upper-left value. The other values will be dropped.',
    confirmLabel: 'Merge',
  }
  if ((await engine.ranges.mergeDropsValues(sheet, ranges, options.across ?? false)) && !(await confirm(question)))
    return
  await engine.ranges.merge(sheet, ranges, options)
}

const unmerge = (): Promise<void> => engine.ranges.unmerge(activeSheetId(), useSelection.getState().ranges)

export const mergeActions = {
  mergeAndCenter: {
    label: 'Merge and centre',
    icon: TableCellsMerge,
    places: ['toolbar.merge', 'format.merge'],
    keywords: 'center',
    checked: hasMerges,
    run: () => (hasMerges() ? unmerge() : merge({ center: true })),
  },
  merge: { label: 'Merge cells', places: ['format.merge', 'context.format'], run: () => merge({}) },
  mergeAcross: { label: 'Merge across', places: ['format.merge'], run: () => merge({ across: true }) },
  unmerge: {
    label: 'Unmerge cells',
    icon: TableCellsSplit,
    places: ['format.merge', 'context.format'],
    enabled: hasMerges,
    run: unmerge,
  },
} satisfies Actions
