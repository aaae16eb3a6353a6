import type { KeyboardEvent, ReactNode } from 'react'

interface ArrowGridProps {
  readonly label: string
  readonly columns: number
  readonly className?: string
  /** Buttons. Give all but one of them a tabIndex of -1. */
  readonly children: ReactNode
}

/** Buttons in rows and columns, among which the arrow keys move. */
export function ArrowGrid({ label, columns, className, children }: ArrowGridProps): ReactNode {
  function move(event: KeyboardEvent<HTMLElement>): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key]
    if (!step) return
    event.preventDefault()
    event.stopPropagation()
    const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')]
    buttons[buttons.indexOf(event.target as HTMLElement) + step]?.focus()
  }
  return (
    <div
      role="toolbar"
      aria-label={label}
      className={className}
      style={{ display: 'grid', gridTemplateColumns: `repeat(${columns}, 1fr)` }}
      onKeyDown={move}
    >
      {children}
    </div>
  )
}
