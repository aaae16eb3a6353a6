import type { Feature } from '../core/feature.ts'
import { autoCompleteFeature } from '../features/auto-complete/index.ts'
import { calculationFeature } from '../features/calculation/index.ts'
import { cellsFeature } from '../features/cells/index.ts'
import { chartsFeature } from '../features/charts/index.ts'
import { clipboardFeature } from '../features/clipboard/index.ts'
import { controlsFeature } from '../features/controls/index.ts'
import { dataFeature } from '../features/data/index.ts'
import { drawingsFeature } from '../features/drawings/index.ts'
import { fileStructureFeature } from '../features/file-structure/index.ts'
import { filesFeature } from '../features/files/index.ts'
import { filterFeature } from '../features/filter/index.ts'
import { findFeature } from '../features/find/index.ts'
import { formatFeature } from '../features/format/index.ts'
import { formulasFeature } from '../features/formulas/index.ts'
import { historyFeature } from '../features/history/index.ts'
import { linksFeature } from '../features/links/index.ts'
import { notesFeature } from '../features/notes/index.ts'
import { preservedFeature } from '../features/preserved/index.ts'
import { printFeature } from '../features/print/index.ts'
import { protectionFeature } from '../features/protection/index.ts'
import { reviewFeature } from '../features/review/index.ts'
import { rowsAndColumnsFeature } from '../features/rows-and-columns/index.ts'
import { rulesFeature } from '../features/rules/index.ts'
import { sheetsFeature } from '../features/sheets/index.ts'
import { sortFeature } from '../features/sort/index.ts'
import { viewFeature } from '../features/view/index.ts'
import { xlsxFeature } from '../features/xlsx/index.ts'
/** Every feature of the editor. Their actions and views appear in this order wherever they share a place. */
export const FEATURES: readonly Feature[] = [
  xlsxFeature,
  filesFeature,
  historyFeature,
  clipboardFeature,
  formatFeature,
  rowsAndColumnsFeature,
  sortFeature,
  findFeature,
  cellsFeature,
  dataFeature,
  viewFeature,
  sheetsFeature,
  calculationFeature,
  protectionFeature,
  formulasFeature,
  rulesFeature,
  linksFeature,
  chartsFeature,
  drawingsFeature,
  controlsFeature,
  notesFeature,
  filterFeature,
  autoCompleteFeature,
  printFeature,
  reviewFeature,
  fileStructureFeature,
  preservedFeature,
]
