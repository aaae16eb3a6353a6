import type { ControlType, DrawingContent } from '@keepsheet/engine'
import {
  ChartColumn,
  Circle,
  CircleDot,
  FileBox,
  Image,
  type LucideIcon,
  Shapes,
  SlidersHorizontal,
  Square,
  SquareCheck,
  Type,
} from 'lucide-react'
import type { ReactNode } from 'react'

type KeptContent = Extract<DrawingContent, { caption: string }> | { readonly kind: 'shape'; readonly caption: string }

const KINDS: Readonly<Record<Exclude<KeptContent['kind'], 'control'>, readonly [string, LucideIcon]>> = {
  chart: ['Chart', ChartColumn],
  embedded: ['Embedded object', FileBox],
  metafile: ['Picture', Image],
  wordArt: ['WordArt', Type],
  shape: ['Shape', Shapes],
}

const CONTROLS: Readonly<Record<ControlType, string>> = {
  button: 'Button',
  checkBox: 'Check box',
  optionButton: 'Option button',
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

/** These have no background in Excel, and forms rely on the cells showing through. */
const SEE_THROUGH: readonly ControlType[] = ['checkBox', 'optionButton', 'label', 'groupBox']

function controlIcon(control: ControlType, checked: boolean): LucideIcon | undefined {
  if (control === 'checkBox') return checked ? SquareCheck : Square
  if (control === 'optionButton') return checked ? CircleDot : Circle
  return control === 'button' || SEE_THROUGH.includes(control) ? undefined : SlidersHorizontal
}

/** Stands where something is kept in the file but not drawn. */
export function KeptFrame({ content, scale }: { readonly content: KeptContent; readonly scale: number }): ReactNode {
  const isControl = content.kind === 'control'
  const [kind, Icon] = isControl
    ? [CONTROLS[content.control], controlIcon(content.control, content.checked)]
    : KINDS[content.kind]
  const isSeeThrough = isControl && SEE_THROUGH.includes(content.control)
  const isProgram = content.kind === 'embedded' || (isControl && content.control === 'activeX')
  const caption = isProgram ? (PROGRAMS.find(([id]) => id.test(content.caption))?.[1] ?? '') : content.caption
  const title = caption || (isSeeThrough ? '' : kind)
  return (
    <div
      className={isSeeThrough ? 'kept-frame is-see-through' : 'kept-frame'}
      data-kind={isControl ? content.control : content.kind}
      style={{ fontSize: 12 * scale }}
      role="img"
      aria-label={`${kind}${caption && `: ${caption}`}. Kept in the file.`}
    >
      <div className="kept-frame-label">
        {Icon && <Icon />}
        <span className="kept-frame-title">{title}</span>
        {!isSeeThrough && (
          <span className="kept-frame-remark">{title === kind ? 'Kept' : `${kind}, kept`} in the file</span>
        )}
      </div>
    </div>
  )
}
