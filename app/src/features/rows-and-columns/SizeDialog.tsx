import { type ReactNode, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { digitWidth } from '../../grid/paint/measure.ts'
import { TWIPS_PER_POINT } from '../../protocol/formatting/fonts.ts'
import type { AxisName } from '../../protocol/spans.ts'
import type { Target } from '../../protocol/target.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { NumberField } from '../../ui/fields.tsx'

/** Excel leaves a cell's padding, of this many pixels, out of the width that it shows. */
const PADDING = 5

/** The unit that Excel asks in, and the way between it and the file's. */
interface Unit {
  readonly title: string
  readonly label: string
  readonly max: number
  fromFile(size: number): number
  toFile(size: number): number
}

const POINTS: Unit = {
  title: 'Row height',
  label: 'Height in points',
  max: 409.5,
  fromFile: (height) => height / TWIPS_PER_POINT,
  toFile: (points) => points * TWIPS_PER_POINT,
}

function characters(digit: number): Unit {
  const padding = PADDING / digit
  return {
    title: 'Column width',
    label: 'Width in characters',
    max: 255,
    fromFile: (width) => Math.max(width / 256 - padding, width / 256 / (1 + padding)),
    toFile: (count) => Math.min(0xffff, 256 * Math.min(count + padding, count * (1 + padding))),
  }
}

export default function SizeDialog({ axis, target }: { readonly axis: AxisName; readonly target: Target }): ReactNode {
  const { layout } = useSheetLayout.getState()
  const { active } = target
  const unit = axis === 'columns' && layout ? characters(digitWidth(layout.defaultFormat.font)) : POINTS
  const stored = layout?.[axis].sizes[axis === 'rows' ? active.row : active.col] ?? 0
  const [size, setSize] = useState(Number(unit.fromFile(stored).toFixed(2)))
  return (
    <Dialog title={unit.title} onSubmit={() => engine.layout.setSize(target, axis, unit.toFile(size))}>
      <NumberField
        label={unit.label}
        hint={`From 0, which hides the ${axis}, to ${unit.max}.`}
        min={0}
        max={unit.max}
        step="any"
        value={size}
        onChange={setSize}
      />
    </Dialog>
  )
}
