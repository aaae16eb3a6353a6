import type { ControlKind, DrawingContent } from '@keepsheet/engine'

export type KeptContent =
  Extract<DrawingContent, { caption: string }> | { readonly kind: 'shape'; readonly caption: string }

const KINDS = { chart: 'Chart', embedded: 'Embedded object', metafile: 'Picture', wordArt: 'WordArt', shape: 'Shape' }

const CONTROLS: Readonly<Record<ControlKind, string>> = {
  button: 'Button',
  checkBox: 'Check box',
  optionButton: 'Option button',
  toggleButton: 'Toggle button',
  editBox: 'Text field',
  label: 'Label',
  dialogFrame: 'Dialog',
  spinner: 'Spinner',
  scrollBar: 'Scroll bar',
  listBox: 'List box',
  groupBox: 'Group box',
  dropDown: 'Drop-down list',
  activeX: 'ActiveX control',
}

export const controlName = (kind: ControlKind): string => CONTROLS[kind]

/** What people call the usual embedded objects and ActiveX controls, by the id of their program. */
const PROGRAMS: readonly (readonly [RegExp, string])[] = [
  [/^(Word\.|Document$)/, 'Word document'],
  [/^(Excel\.|Worksheet$)/, 'Excel workbook'],
  [/^(PowerPoint\.|Presentation$)/, 'PowerPoint presentation'],
  [/^Acro/, 'PDF document'],
  [/^Equation\./, 'Equation'],
  [/^Package/, 'Attached file'],
  [/^Forms\.CommandButton/, CONTROLS.button],
  [/^Forms\.CheckBox/, CONTROLS.checkBox],
  [/^Forms\.OptionButton/, CONTROLS.optionButton],
  [/^Forms\.TextBox/, CONTROLS.editBox],
  [/^Forms\.ComboBox/, CONTROLS.dropDown],
]

/** What kind of thing it is, and what tells it from others of that kind, which may be nothing. */
export function describeKept(content: KeptContent): { kind: string; caption: string } {
  const isProgram = content.kind === 'embedded' || (content.kind === 'control' && content.control === 'activeX')
  return {
    kind: content.kind === 'control' ? CONTROLS[content.control] : KINDS[content.kind],
    caption: isProgram ? (PROGRAMS.find(([id]) => id.test(content.caption))?.[1] ?? '') : content.caption,
  }
}
