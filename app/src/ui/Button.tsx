import './button.css'
import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Tooltip } from './Tooltip.tsx'

interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'primary' | 'secondary' | 'quiet' | 'danger'
  readonly icon?: LucideIcon | undefined
}

export function Button({
  variant = 'secondary',
  icon: Icon,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button button-${variant} ${className}`} {...rest}>
      {Icon && <Icon size={16} />}
      {children}
    </button>
  )
}

export interface IconButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon | undefined
  /** Its accessible name and its tooltip. */
  readonly label: string
  readonly pressed?: boolean | undefined
  readonly shortcut?: string | undefined
}

export function IconButton({
  icon: Icon,
  label,
  pressed,
  shortcut,
  className = '',
  children,
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <Tooltip label={label} shortcut={shortcut}>
      <button type="button" className={`icon-button ${className}`} aria-label={label} aria-pressed={pressed} {...rest}>
        {Icon && <Icon size={16} />}
        {children}
      </button>
    </Tooltip>
  )
}
