/** The groups of each menu, in order. A line is drawn between groups, and a group in SUBMENUS folds into one item. */
export const MENU_BAR = {
  File: ['file.open', 'file.save', 'file.export', 'file.review', 'file.print', 'file.pages', 'file.info', 'file.close'],
  Edit: ['edit.history', 'edit.clipboard', 'edit.pasteSpecial', 'edit.fill', 'edit.clear', 'edit.delete', 'edit.find'],
  View: ['view.freeze', 'view.show', 'view.zoom', 'view.panels'],
  Insert: ['insert.cells', 'insert.sheet', 'insert.formula', 'insert.drawings', 'insert.objects'],
  Format: [
    'format.cells',
    'format.text',
    'format.number',
    'format.align',
    'format.borders',
    'format.rows',
    'format.columns',
    'format.merge',
    'format.rules',
    'drawing.content',
    'drawing.edit',
    'drawing.order',
  ],
  Data: [
    'data.sort',
    'data.filter',
    'data.tools',
    'data.rules',
    'data.names',
    'data.outline',
    'data.calculate',
    'data.settings',
  ],
  Sheet: ['insert.sheet', 'sheet.manage', 'sheet.move', 'sheet.visibility', 'sheet.protect', 'sheet.turn'],
  Help: ['help.commands', 'help.about'],
} as const

/** 'context.clipboard' is in the menus of cells, row headers and column headers alike. */
export const CONTEXT_MENUS = {
  cells: [
    'context.clipboard',
    'edit.pasteSpecial',
    'cells.insert',
    'cells.delete',
    'context.clear',
    'cells.data',
    'cells.objects',
    'context.format',
  ],
  rows: ['context.clipboard', 'edit.pasteSpecial', 'rows.structure', 'context.clear', 'rows.size', 'context.format'],
  columns: [
    'context.clipboard',
    'edit.pasteSpecial',
    'columns.structure',
    'context.clear',
    'columns.size',
    'context.format',
  ],
  drawing: ['context.clipboard', 'drawing.content', 'drawing.edit', 'drawing.order'],
  tab: ['insert.sheet', 'sheet.manage', 'sheet.move', 'sheet.visibility', 'sheet.protect'],
} as const

type MenuPlace =
  (typeof MENU_BAR)[keyof typeof MENU_BAR][number] | (typeof CONTEXT_MENUS)[keyof typeof CONTEXT_MENUS][number]

/** The toolbar's groups. A place holds the buttons of its actions, and then the views that features put there. */
export const TOOLBAR = [
  ['toolbar.history'],
  ['toolbar.font'],
  ['toolbar.text'],
  ['toolbar.color'],
  ['toolbar.align', 'toolbar.merge'],
  ['toolbar.numberFormat', 'toolbar.number'],
  ['toolbar.data'],
] as const

export type ToolbarPlace = (typeof TOOLBAR)[number][number]

export type Place = MenuPlace | ToolbarPlace

const FOR_CELLS =
  /^(format|cells|rows|columns)\.|^edit\.(pasteSpecial|fill|clear|delete)|^insert\.(cells|formula)|^data\.(sort|tools|outline)/

/** Whether the actions in a place change the selected cells, which they must not while a drawing is selected instead. */
export const isForCells = (place: Place): boolean => FOR_CELLS.test(place)

export const SUBMENUS: Partial<Record<Place, string>> = {
  'file.pages': 'Print area and breaks',
  'edit.pasteSpecial': 'Paste special',
  'edit.fill': 'Fill',
  'edit.delete': 'Delete',
  'cells.insert': 'Insert',
  'cells.delete': 'Delete',
  'edit.clear': 'Clear',
  'format.text': 'Text',
  'format.number': 'Number',
  'format.align': 'Alignment',
  'format.borders': 'Borders',
  'format.rows': 'Rows',
  'format.columns': 'Columns',
  'data.outline': 'Outline',
  'format.rules': 'Conditional formats',
}
