import { Id } from './ids.ts'
import type { RecordOrder } from './record-list.ts'

const ranked = (entries: readonly (number | readonly number[])[]): RecordOrder =>
  new Map(entries.flatMap((entry, rank) => [entry].flat().map((id) => [id, rank] as const)))

/** [MS-XLS] 2.1.7.20.3. */
// biome-ignore format: grouped by the rules of the grammar
export const GLOBALS_ORDER: RecordOrder = ranked([
  // File and project
  Id.bof, Id.writeProtect, Id.filePass, Id.template, Id.interfaceHeader, Id.mms, Id.interfaceEnd, Id.writeAccess,
  Id.fileSharing, Id.codePage, Id.dsf, Id.excel9File, Id.tabIds, Id.obProj, Id.obNoMacros, Id.codeName,
  // Function groups
  Id.builtInFnGroupCount, Id.fnGroupName, Id.fnGroup12, Id.oleObjectSize,
  // Protection
  Id.winProtect, Id.protect, Id.password, Id.prot4Rev, Id.prot4RevPass,
  // Window and settings
  Id.window1, Id.backup, Id.hideObj, Id.date1904, Id.calcPrecision, Id.refreshAll, Id.bookBool,
  // Formatting
  Id.font, Id.format, Id.xf, Id.xfCrc, Id.xfExt, Id.dxf, [Id.style, Id.styleExt], [Id.tableStyles, Id.tableStyle,
  Id.tableStyleElement], Id.palette, Id.lel,
  // Pivot caches, custom views, sheets
  [Id.sxStreamId, Id.sxVs, Id.dConRef, Id.dConName], Id.userBView, Id.usesElfs, Id.boundSheet,
  // Settings
  Id.mtrSettings, Id.forceFullCalculation, Id.country,
  // Links and names
  [Id.supBook, Id.externName, Id.xct, Id.crn], Id.externSheet, [Id.name, Id.nameComment, Id.nameFnGroup12,
  Id.namePublish], Id.realTimeData,
  // Drawings and strings
  Id.recalcId, Id.headerPicture, Id.msoDrawingGroup, Id.sst, Id.extSst,
  // Later additions
  Id.webPub, Id.wOpt, Id.bookExt, Id.featureHeader, Id.dConn, Id.theme, Id.compressPictures, Id.compat12,
  Id.guidTypeLib,
])

/** [MS-XLS] 2.1.7.20.5. The cells follow Dimensions. */
// biome-ignore format: grouped by the rules of the grammar
export const SHEET_ORDER: RecordOrder = ranked([
  // Start
  Id.bof, Id.uncalced, Id.index,
  // Settings
  Id.calcMode, Id.calcCount, Id.calcRefMode, Id.calcIter, Id.calcDelta, Id.calcSaveRecalc, Id.printRowCol, Id.printGrid,
  Id.gridSet, Id.guts, Id.defaultRowHeight, Id.wsBool, Id.sync, Id.lPr, Id.rowBreaks, Id.columnBreaks,
  // Page setup
  Id.header, Id.footer, Id.hCenter, Id.vCenter, Id.leftMargin, Id.rightMargin, Id.topMargin, Id.bottomMargin, Id.pls,
  Id.setup, Id.headerFooter, Id.bkHim, Id.bigName,
  // Protection
  Id.protect, Id.scenarioProtect, Id.objProtect, Id.password,
  // Columns and scenarios
  Id.defColWidth, Id.colInfo, Id.scenMan, Id.scenario,
  // Sort and filter
  Id.sort, Id.sortData, Id.filterMode, Id.dropDownObjIds, Id.autoFilterInfo, [Id.autoFilter, Id.autoFilter12],
  // Cells
  Id.dimensions, Id.entExU2,
  // Objects and notes
  [Id.msoDrawing, Id.obj, Id.txo, Id.msoDrawingSelection], Id.headerPicture, Id.note,
  // Pivot tables and consolidation
  [Id.sxView, Id.sxVd, Id.sxVi, Id.sxIvd, Id.sxLi, Id.sxPi, Id.sxDi, Id.sxVdEx, Id.sxEx, Id.sxViewEx9], [Id.dCon,
  Id.dConRef, Id.dConName],
  // Windows
  Id.window2, Id.plv, Id.scl, Id.pane, Id.selection, Id.customViewBegin,
  // Ranges and queries
  Id.standardWidth, Id.mergeCells, Id.labelRanges, [Id.qsi, Id.dbOrParamQry, Id.dbQueryExt], Id.phoneticInfo,
  // Rules and hyperlinks
  [Id.condFmt, Id.cf, Id.condFmt12], Id.cfEx, [Id.hyperlink, Id.hyperlinkTooltip], Id.dVal, Id.dv,
  // Later additions
  Id.codeName, Id.webPub, Id.cellWatch, Id.sheetExt, [Id.featureHeader, Id.feature], [Id.featureHeader11, Id.feature11,
  Id.list12, Id.feature12],
])
