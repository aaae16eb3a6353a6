import { type Action, isVisible } from './action.ts'
import { borderActions } from './borders.ts'
import { clipboardActions } from './clipboard.ts'
import { conversionActions } from './conversion.ts'
import { fileActions } from './file.ts'
import { formatActions } from './format.ts'
import { formulaActions } from './formulas.ts'
import { helpActions } from './help.ts'
import { historyActions } from './history.ts'
import { cellActions, columnActions, rowActions } from './layout.ts'
import { objectActions } from './objects.ts'
import { openActions } from './open.ts'
import { outlineActions } from './outline.ts'
import type { Place } from './places.ts'
import { printActions } from './print.ts'
import { protectionActions } from './protection.ts'
import { rangeActions } from './ranges.ts'
import { ruleActions } from './rules.ts'
import { sheetActions } from './sheets.ts'
import { storageActions } from './storage.ts'
import { viewActions } from './view.ts'

/** Every action. Within a menu's group they appear in this order. */
export const ACTIONS: readonly Action[] = [
  openActions,
  fileActions,
  historyActions,
  clipboardActions,
  borderActions,
  formatActions,
  rowActions,
  columnActions,
  cellActions,
  rangeActions,
  viewActions,
  outlineActions,
  sheetActions,
  protectionActions,
  formulaActions,
  ruleActions,
  objectActions,
  conversionActions,
  printActions,
  storageActions,
  helpActions,
].flatMap((area) => Object.values<Action>(area))

export const actionsAt = (place: Place): Action[] =>
  ACTIONS.filter((action) => action.places?.includes(place) && isVisible(action))

/** Tells actions apart in a React list. Labels change, and may repeat. */
export const keyOf = (action: Action): number => ACTIONS.indexOf(action)
