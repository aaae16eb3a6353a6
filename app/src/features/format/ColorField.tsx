import type { Color } from '@keepsheet/engine'
import { ChevronDown } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Controlled, Field, MIXED } from '../../ui/fields.tsx'
import { Popover } from '../../ui/Popover.tsx'
import { ColorPicker } from './ColorPicker.tsx'
import { colorName } from './palette.ts'

interface ColorFieldProps extends Controlled<Color> {
  /** What 'auto' is called, such as 'No fill'. */
  readonly autoLabel?: string
}

export function ColorField({
  value,
  onChange,
  disabled,
  mixed,
  autoLabel = 'Automatic',
  ...labelled
}: ColorFieldProps): ReactNode {
  const [open, setOpen] = useState(false)
  const choose = (color: Color): void => {
    setOpen(false)
    onChange(color)
  }
  return (
    <Field {...labelled}>
      {({ id }) => (
        <Popover
          label={`${labelled.label} choices`}
          open={open}
          onOpenChange={setOpen}
          trigger={
            <button
              type="button"
              className="input color-field"
              id={id}
              aria-describedby={`${id}-value`}
              disabled={disabled}
            >
              {value !== 'auto' && !mixed && <span className="swatch" style={{ background: value }} />}
              <span id={`${id}-value`} className="truncated">
                {mixed ? MIXED : value === 'auto' ? autoLabel : colorName(value)}
              </span>
              <ChevronDown size={14} />
            </button>
          }
        >
          <ColorPicker value={mixed ? 'auto' : value} autoLabel={autoLabel} onChange={choose} />
        </Popover>
      )}
    </Field>
  )
}
