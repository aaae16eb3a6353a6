import type { ReactNode } from 'react'

/** A small table with one cell selected. */
export function SheetDrawing(): ReactNode {
  return (
    <svg className="sheet-drawing" viewBox="0 0 148 92" aria-hidden="true" fill="none" strokeLinecap="round">
      <rect x="1.5" y="1.5" width="145" height="89" rx="8" fill="var(--surface-raised)" />
      <path d="M2 23V9.5a7.5 7.5 0 0 1 7.5-7.5h129a7.5 7.5 0 0 1 7.5 7.5V23z" fill="var(--accent-soft)" />
      <path d="M2 23.5h144M2 45.5h144M2 67.5h144M56.5 2v88M101.5 2v88" stroke="var(--border)" />
      <rect x="1.5" y="1.5" width="145" height="89" rx="8" stroke="var(--border-strong)" />
      <path d="M13 13h24M72 13h19M118 13h18M76 57h15" stroke="var(--accent)" strokeWidth="4" />
      <path
        d="M13 35h31M13 57h22M13 79h27M79 35h12M73 79h18M121 35h15M117 57h19M124 79h12"
        stroke="var(--border-strong)"
        strokeWidth="4"
      />
      <path d="M56.5 45.5h45v22h-45z" stroke="var(--accent)" strokeWidth="2" />
      <path d="M98 64h7v7h-7z" fill="var(--accent)" stroke="var(--surface-raised)" />
    </svg>
  )
}
