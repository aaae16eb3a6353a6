import * as calculation from './calculation.ts'
import * as charts from './charts.ts'
import * as clipboard from './clipboard.ts'
import * as controls from './controls.ts'
import * as dataTools from './data-tools.ts'
import * as document from './document.ts'
import * as drawings from './drawings.ts'
import * as entry from './entry.ts'
import * as files from './files.ts'
import * as filter from './filter.ts'
import * as format from './format.ts'
import * as formulas from './formulas.ts'
import * as grid from './grid.ts'
import * as layout from './layout.ts'
import * as links from './links.ts'
import * as notes from './notes.ts'
import * as outline from './outline.ts'
import * as print from './print.ts'
import * as protection from './protection.ts'
import * as ranges from './ranges.ts'
import * as recovery from './recovery.ts'
import * as review from './review.ts'
import * as ruleEditing from './rule-editing.ts'
import * as rules from './rules.ts'
import * as search from './search.ts'
import * as sheets from './sheets.ts'
import * as sort from './sort.ts'
import * as storage from './storage.ts'
import * as target from './target.ts'
import * as totals from './totals.ts'

/** Every function that these modules export can be called from the page, as `engine.<module>.<function>`. */
export const api = {
  calculation,
  charts,
  clipboard,
  controls,
  dataTools,
  document,
  drawings,
  entry,
  files,
  filter,
  format,
  formulas,
  grid,
  layout,
  links,
  notes,
  outline,
  print,
  protection,
  ranges,
  recovery,
  review,
  ruleEditing,
  rules,
  search,
  sheets,
  sort,
  storage,
  target,
  totals,
}

export type WorkerApi = typeof api
