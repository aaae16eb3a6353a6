import './kept-sheet.css'
import { AppWindow, FileCode, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import type { SheetSummary } from '../../protocol/document.ts'

const KINDS: Readonly<
  Record<Exclude<SheetSummary['kind'], 'worksheet' | 'chart'>, readonly [LucideIcon, string, string]>
> = {
  macro: [FileCode, 'an Excel 4 macro sheet', 'Keepsheet never runs macros. These are kept in the file.'],
  module: [FileCode, 'a Visual Basic module', 'Keepsheet never runs macros. These are kept in the file.'],
  dialog: [AppWindow, 'a dialog sheet', 'Keepsheet does not show the dialogs of macros. This one is kept in the file.'],
}

/** Stands in for the grid on a tab that holds neither cells nor a chart. */
export function KeptSheet(): ReactNode {
  const sheet = useDocument(activeSheet)
  if (!sheet || sheet.kind === 'worksheet' || sheet.kind === 'chart') return null
  const [Icon, kind, explanation] = KINDS[sheet.kind]
  return (
    <section className="kept-sheet">
      <Icon size={44} strokeWidth={1.25} />
      <h2>
        “{sheet.name}” is {kind}
      </h2>
      <p className="muted">{explanation}</p>
    </section>
  )
}
