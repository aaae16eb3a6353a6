import { Command } from 'cmdk'
import { Check, ChevronDown } from 'lucide-react'
import { type CSSProperties, type ReactNode, useState } from 'react'
import { PickerButton } from '../../core/actions/ToolButton.tsx'
import { Popover } from '../../ui/Popover.tsx'
import { formatActions } from './actions.ts'

interface ComboProps {
  readonly label: string
  readonly value: string
  readonly choices: readonly string[]
  /** The value that typed text stands for, if it stands for any. */
  readonly parse: (typed: string) => string | undefined
  /** Says what may be typed, when the text stands for nothing. */
  readonly rule: string
  readonly styleOf?: (choice: string) => CSSProperties
  readonly onChange: (value: string) => void
}

function Choices({ label, value, choices, parse, rule, styleOf, onChange }: ComboProps): ReactNode {
  const [typed, setTyped] = useState('')
  const wanted = typed.trim().toLowerCase()
  const matches = choices.filter((choice) => choice.toLowerCase().includes(wanted))
  const own = matches.find((choice) => choice.toLowerCase() === wanted) ?? parse(typed.trim())
  // Part of a name means that name, but 1 does not mean 10.
  const listed = new Set(own === undefined ? matches : /^\d/.test(own) ? [own, ...matches] : [...matches, own])
  return (
    <Command label={label} shouldFilter={false} vimBindings={false} defaultValue={value} loop>
      <Command.Input className="input" placeholder={value} value={typed} onValueChange={setTyped} />
      <Command.List label={`${label} choices`}>
        {[...listed].map((choice) => (
          <Command.Item key={choice} className="menu-item" value={choice} onSelect={() => onChange(choice)}>
            <span className="menu-icon">{choice === value && <Check size={15} />}</span>
            <span className="truncated" style={styleOf?.(choice)}>
              {choice}
            </span>
          </Command.Item>
        ))}
      </Command.List>
      {listed.size === 0 && <p className="field-hint">{rule}</p>}
    </Command>
  )
}

/** Shows a value, and drops a list of the usual ones with a field for any other. */
export function ComboTool({ className, ...combo }: ComboProps & { readonly className: string }): ReactNode {
  const [open, setOpen] = useState(false)
  const choose = (value: string): void => {
    setOpen(false)
    combo.onChange(value)
  }
  const trigger = (
    <PickerButton
      like={formatActions.bold}
      label={combo.label}
      aria-label={`${combo.label}: ${combo.value}`}
      className={`tool-select ${className}`}
    >
      <span className="truncated">{combo.value}</span>
      <ChevronDown size={13} />
    </PickerButton>
  )
  return (
    <Popover
      label={combo.label}
      className={`combo-list ${className}-list`}
      open={open}
      onOpenChange={setOpen}
      trigger={trigger}
    >
      <Choices {...combo} onChange={choose} />
    </Popover>
  )
}
