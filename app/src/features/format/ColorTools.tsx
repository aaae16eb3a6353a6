import type { Color, FormatPatch } from '@keepsheet/engine'
import { type LucideIcon, PaintBucket, Type } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Action } from '../../core/actions/action.ts'
import { PickerButton } from '../../core/actions/ToolButton.tsx'
import { Popover } from '../../ui/Popover.tsx'
import { formatActions } from './actions.ts'
import { formatCells, solidFill } from './apply.ts'
import { BorderTool } from './BorderTool.tsx'
import { borderActions } from './border-actions.ts'
import { ColorPicker } from './ColorPicker.tsx'
import { useFormat } from './use-format.ts'

interface ColorToolProps {
  readonly label: string
  readonly icon: LucideIcon
  readonly like: Action
  readonly autoLabel: string
  /** What the bar under the icon shows for 'auto'. */
  readonly autoColor: string
  readonly value: Color | undefined
  readonly patchFor: (color: Color) => FormatPatch
}

function ColorTool({ label, icon, like, autoLabel, autoColor, value = 'auto', patchFor }: ColorToolProps): ReactNode {
  const [open, setOpen] = useState(false)
  const choose = (color: Color): void => {
    setOpen(false)
    void formatCells(label, patchFor(color))
  }
  const trigger = (
    <PickerButton like={like} icon={icon} label={label} className="color-tool">
      <span className="color-bar" style={{ background: value === 'auto' ? autoColor : value }} />
    </PickerButton>
  )
  return (
    <Popover label={label} open={open} onOpenChange={setOpen} trigger={trigger}>
      <ColorPicker value={value} autoLabel={autoLabel} onChange={choose} />
    </Popover>
  )
}

export function ColorTools(): ReactNode {
  const text = useFormat(({ font }) => font.color)
  const fill = useFormat(({ fill }): Color => (fill.pattern === 'none' ? 'auto' : fill.color))
  return (
    <>
      <ColorTool
        label="Text colour"
        icon={Type}
        like={formatActions.bold}
        autoLabel="Automatic"
        autoColor="#000"
        value={text}
        patchFor={(color) => ({ font: { color } })}
      />
      <ColorTool
        label="Fill colour"
        icon={PaintBucket}
        like={borderActions.none}
        autoLabel="No fill"
        autoColor="#fff"
        value={fill}
        patchFor={(color) => ({ fill: solidFill(color) })}
      />
      <BorderTool />
    </>
  )
}
