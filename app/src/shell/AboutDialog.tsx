import type { ReactNode } from 'react'
import { Dialog } from '../ui/Dialog.tsx'

export default function AboutDialog(): ReactNode {
  return (
    <Dialog title="About Keepsheet">
      <p>Keepsheet edits Excel 97-2003 workbooks and saves everything that you did not touch as it came.</p>
      <p>It works wholly in this browser. Your files are never uploaded, and macros are never run.</p>
      <p className="muted">
        Free software under the MIT licence, built with{' '}
        <a href="./third-party-notices.txt" target="_blank" rel="noreferrer">
          other free software
        </a>
        . Excel is a trademark of Microsoft, which has no part in Keepsheet.
      </p>
    </Dialog>
  )
}
