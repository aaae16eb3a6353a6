import './kept-sheet.css'
import { AppWindow, ChartColumn, FileCode, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import type { SheetSummary } from '../../protocol/document.ts'

const KINDS: Readonly<Record<Exclude<SheetSummary['kind'], 'worksheet'>, readonly [LucideIcon, string, string]>> = {
  chart: [
    ChartColumn,
    'a chart sheet',
    'Keepsheet does not draw charts. This one is kept in the file, and its series follow the cells that they plot.',
  ],
  macro: [FileCode, 'an Excel 4 macro sheet', 'Keepsheet never runs macros. These are kept in the file.'],
  module: [FileCode, 'a Visual Basic module', 'Keepsheet never runs macros. These are kept in the file.'],
  dialog: [AppWindow, 'a dialog sheet', 'Keepsheet does not show the dialogs of macros. This one is kept in the file.'],
}

/** Stands in for the grid on a tab that is not a worksheet. */
export function KeptSheet(): ReactNode {
  const sheet = useDocument(activeSheet)
  if (!sheet || sheet.kind === 'worksheet') return null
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
