import { cycleReferences, rangeName, sheetPrefix } from '@keepsheet/engine'
import { activeSheet } from '../../core/document/document.ts'
import { useSelection } from '../../core/sheet/selection.ts'

/** The selection as a name's formula: '=Sales!$A$1:$A$9'. */
export function selectionFormula(): string {
  const prefix = sheetPrefix(activeSheet()?.name ?? '')
  const { ranges } = useSelection.getState()
  return `=${ranges.map((range) => prefix + cycleReferences(rangeName(range))).join(',')}`
}
