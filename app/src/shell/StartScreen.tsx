import './start-screen.css'
import { FileCheck2, FolderOpen, type LucideIcon, ShieldCheck, Sigma } from 'lucide-react'
import type { ReactNode } from 'react'
import { labelOf, runAction } from '../core/actions/action.ts'
import { useShortcuts } from '../core/actions/use-shortcuts.ts'
import { openActions } from '../features/files/index.ts'
import { DraftList } from '../features/recovery/index.ts'
import { Button } from '../ui/Button.tsx'
import { SheetDrawing } from './SheetDrawing.tsx'

const ACTIONS = Object.values(openActions)

const PROMISES: readonly (readonly [LucideIcon, string, string])[] = [
  [FileCheck2, 'Nothing gets lost', 'Charts, macros and all else that you do not touch are saved as they came.'],
  [
    ShieldCheck,
    'Stays on your device',
    'The work is done in your browser. No upload, no account, and it runs offline.',
  ],
  [Sigma, 'Works as Excel does', 'The same formulas, formats and shortcuts, with totals that follow your edits.'],
]

export function StartScreen(): ReactNode {
  useShortcuts(ACTIONS)
  return (
    <main className="start-screen" data-keeps-focus>
      <div className="start-content">
        <p className="start-brand">
          <img src="./icon.svg" alt="" width={28} height={28} />
          Keepsheet
        </p>
        <h1>
          Edit .xls files. <span>Keep everything else.</span>
        </h1>
        <section className="start-drop" aria-labelledby="start-drop-title">
          <SheetDrawing />
          <h2 id="start-drop-title">
            <span className="with-mouse">Drop a file anywhere</span>
            <span className="with-touch">Choose a file to begin</span>
          </h2>
          <p className="muted">Excel 97-2003 and older. Also converts .xlsx, CSV and web exports</p>
          <div className="start-buttons">
            <Button variant="primary" icon={FolderOpen} onClick={() => runAction(openActions.open)}>
              Open a file
            </Button>
            {[openActions.create, openActions.sample].map((action) => (
              <Button key={action.label} icon={action.icon} onClick={() => runAction(action)}>
                {labelOf(action)}
              </Button>
            ))}
          </div>
        </section>
        <DraftList />
        <ul className="start-promises">
          {PROMISES.map(([Icon, title, text]) => (
            <li key={title}>
              <h2>
                <Icon size={17} />
                {title}
              </h2>
              <p className="muted">{text}</p>
            </li>
          ))}
        </ul>
      </div>
    </main>
  )
}
