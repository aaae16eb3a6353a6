import { chartSheetCodec } from '../biff/chart/chart-sheet.ts'
import type { SheetPartTable } from '../biff/codec.ts'
import { controlValuesCodec } from '../biff/controls/finish.ts'
import { drawingsCodec } from '../biff/drawing/drawings.ts'
import { filterCodec } from '../biff/filter/filter.ts'
import { hyperlinksCodec } from '../biff/hyperlinks/hyperlinks.ts'
import { columnsCodec } from '../biff/layout/columns.ts'
import { mergesCodec } from '../biff/layout/merges.ts'
import { sheetProtectionCodec } from '../biff/layout/protection.ts'
import { defaultRowCodec, outlineCodec } from '../biff/layout/rows.ts'
import { tabColorCodec } from '../biff/layout/tab-color.ts'
import { windowCodec } from '../biff/layout/window.ts'
import { pageBreaksCodec } from '../biff/page-setup/breaks.ts'
import { pageSettingsCodec } from '../biff/page-setup/settings.ts'
import { preservedFormulasCodec, preservedRangesCodec } from '../biff/preserved/codecs.ts'
import { conditionalFormatsCodec } from '../biff/rules/conditional-formats.ts'
import { validationsCodec } from '../biff/rules/validation.ts'
import { adjustMerges, pasteMerges, replaceMerges } from '../edit/cells/merge.ts'
import {
  adjustHyperlinks,
  adjustNotes,
  clearHyperlinks,
  clearNotes,
  pasteHyperlinks,
  pasteNotes,
  sortHyperlinks,
  sortNotes,
} from '../edit/objects/attachments.ts'
import { renameInPlaces } from '../edit/objects/link-places.ts'
import { adjustDrawingsAndFilter, reviseDrawingFormulas, sortDrawings } from '../edit/relocation/adjust-drawings.ts'
import { adjustPreservedFormulas, reviseObjectFormulas } from '../edit/relocation/adjust-formulas.ts'
import { adjustPageBreaks } from '../edit/relocation/adjust-page-setup.ts'
import { adjustPreservedRanges, renameInPreservedRanges } from '../edit/relocation/adjust-preserved-ranges.ts'
import { adjustColumns, adjustFrozenPanes } from '../edit/relocation/shift-rows-and-columns.ts'
import { ruleEdits } from '../edit/rules/rule-edits.ts'
import type { PartEdits } from '../model/part-edits.ts'

/** For a part that names no cells. */
const UNAFFECTED: PartEdits = {
  move: null,
  copy: null,
  clear: null,
  sort: null,
  reviseFormulas: null,
  renameSheet: null,
}

/**
 * Every part of a sheet: how it is read and written, and what edits do to it. A new key of SheetParts does not compile
 * until it has an entry here. The table stands in this layer because it joins `biff` and `edit`, which do not know
 * each other; each workbook carries it down to both.
 *
 * Codecs and edits run in this order. Preserved ranges and formulas find their places by counting in the records as
 * they were read, so they precede drawings. Drawings measure the columns as they were, so they precede columns.
 */
export const SHEET_PARTS: SheetPartTable = {
  editedChart: { codec: chartSheetCodec, ...UNAFFECTED },
  keptRanges: {
    codec: preservedRangesCodec,
    move: adjustPreservedRanges,
    copy: null,
    clear: null,
    sort: null,
    reviseFormulas: null,
    renameSheet: renameInPreservedRanges,
  },
  keptFormulas: {
    codec: preservedFormulasCodec,
    move: adjustPreservedFormulas,
    copy: null,
    clear: null,
    sort: null,
    reviseFormulas: reviseObjectFormulas,
    renameSheet: null,
  },
  hasQueryTable: { codec: preservedRangesCodec, ...UNAFFECTED },
  merges: {
    codec: mergesCodec,
    move: adjustMerges,
    copy: { with: 'formats', apply: pasteMerges },
    clear: { with: 'formats', apply: replaceMerges },
    sort: null,
    reviseFormulas: null,
    renameSheet: null,
  },
  drawings: {
    codec: drawingsCodec,
    move: adjustDrawingsAndFilter,
    copy: null,
    clear: null,
    sort: sortDrawings,
    reviseFormulas: reviseDrawingFormulas,
    renameSheet: null,
  },
  controlValues: { codec: controlValuesCodec, ...UNAFFECTED },
  lastDrawingId: { codec: drawingsCodec, ...UNAFFECTED },
  filter: { codec: filterCodec, ...UNAFFECTED, move: adjustDrawingsAndFilter },
  notes: {
    codec: drawingsCodec,
    move: adjustNotes,
    copy: { with: 'all', apply: pasteNotes },
    clear: { with: 'all', apply: clearNotes },
    sort: sortNotes,
    reviseFormulas: null,
    renameSheet: null,
  },
  hyperlinks: {
    codec: hyperlinksCodec,
    move: adjustHyperlinks,
    copy: { with: 'all', apply: pasteHyperlinks },
    clear: { with: 'contents', apply: clearHyperlinks },
    sort: sortHyperlinks,
    reviseFormulas: null,
    renameSheet: renameInPlaces,
  },
  conditionalFormats: { codec: conditionalFormatsCodec, ...ruleEdits('conditionalFormats', 'formats') },
  validations: { codec: validationsCodec, ...ruleEdits('validations', 'all') },
  pageBreaks: { codec: pageBreaksCodec, ...UNAFFECTED, move: adjustPageBreaks },
  // Like the layouts of rows, those of columns are pasted and cleared as a part of the cells' formats.
  columns: { codec: columnsCodec, ...UNAFFECTED, move: adjustColumns },
  view: { codec: windowCodec, ...UNAFFECTED, move: adjustFrozenPanes },
  cursor: { codec: windowCodec, ...UNAFFECTED },
  defaultColumnWidth: { codec: columnsCodec, ...UNAFFECTED },
  defaultRow: { codec: defaultRowCodec, ...UNAFFECTED },
  outline: { codec: outlineCodec, ...UNAFFECTED },
  tabColor: { codec: tabColorCodec, ...UNAFFECTED },
  protection: { codec: sheetProtectionCodec, ...UNAFFECTED },
  pageSettings: { codec: pageSettingsCodec, ...UNAFFECTED },
}
