import { TableCellsMerge, TableCellsSplit } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { currentTarget, targetTouches } from '../../core/sheet/target.ts'
import { confirm } from '../../ui/dialogs.ts'

const hasMerges = (): boolean => useSheetLayout.getState().layout?.merges.some(targetTouches) ?? false

async function merge(options: { across?: boolean; center?: boolean }): Promise<void> {
  const target = currentTarget()
  const question = {
    title: 'Merge these cells?',
    message: 'A merged cell keeps only the upper-left value. The other values will be dropped.',
    confirmLabel: 'Merge',
  }
  if ((await engine.format.mergeDropsValues(target, options.across ?? false)) && !(await confirm(question))) return
  await engine.format.merge(target, options)
}

const unmerge = (): Promise<void> => engine.format.unmerge(currentTarget())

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
