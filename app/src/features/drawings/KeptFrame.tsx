import type { ControlType } from '@keepsheet/engine'
import {
  ChartColumn,
  Circle,
  CircleDashed,
  CircleDot,
  FileBox,
  Image,
  type LucideIcon,
  Shapes,
  SlidersHorizontal,
  Square,
  SquareCheck,
  SquareDashed,
  Type,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { describeKept, type KeptContent } from './kept-labels.ts'

const ICONS = { chart: ChartColumn, embedded: FileBox, metafile: Image, wordArt: Type, shape: Shapes }

/** These have no background in Excel, and forms rely on the cells showing through. */
const SEE_THROUGH: readonly ControlType[] = ['checkBox', 'optionButton', 'label', 'groupBox']

function controlIcon({ control, checked, caption }: Extract<KeptContent, { kind: 'control' }>): LucideIcon | undefined {
  if (control === 'checkBox') return checked ? SquareCheck : Square
  if (control === 'optionButton') return checked ? CircleDot : Circle
  if (control !== 'activeX')
    return control === 'button' || SEE_THROUGH.includes(control) ? undefined : SlidersHorizontal
  // Dashed, since whether an ActiveX control is ticked is not read.
  if (caption.startsWith('Forms.CheckBox')) return SquareDashed
  return caption.startsWith('Forms.OptionButton') ? CircleDashed : SlidersHorizontal
}

/** Stands where something is kept in the file but not drawn. */
export function KeptFrame({ content, scale }: { readonly content: KeptContent; readonly scale: number }): ReactNode {
  const isControl = content.kind === 'control'
  const Icon = isControl ? controlIcon(content) : ICONS[content.kind]
  const isSeeThrough = isControl && SEE_THROUGH.includes(content.control)
  const { kind, caption } = describeKept(content)
  return (
    <div
      className={isSeeThrough ? 'kept-frame is-see-through' : 'kept-frame'}
      data-kind={isControl ? content.control : content.kind}
      style={{ fontSize: 12 * scale }}
    >
      <div className="kept-frame-label">
        {Icon && <Icon />}
        <span className="kept-frame-title">{caption || (isSeeThrough ? '' : kind)}</span>
        {!isSeeThrough && <span className="kept-frame-remark">{caption ? `${kind}, kept` : 'Kept'} in the file</span>}
      </div>
    </div>
  )
}
