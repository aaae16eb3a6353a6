import type { Notice as FileNotice } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { isVisible, runAction } from '../../core/actions/action.ts'
import { useDocument } from '../../core/document/document.ts'
import { Button } from '../../ui/Button.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { conversionActions } from './conversion-actions.ts'

const MOST_SHOWN = 2
const URGENCY: readonly FileNotice['kind'][] = ['truncated', 'ambiguous', 'changed']

/** What the user should know about how the file was opened: first what it is, then what was guessed or lost. */
export function OpeningNotices(): ReactNode {
  const notices = useDocument(({ summary }) => summary?.source.notices) ?? []
  const facts = notices.filter(({ kind }) => !URGENCY.includes(kind))
  const warnings = URGENCY.flatMap((kind) => notices.filter((notice) => notice.kind === kind))
  const { importOptions, openingReport } = conversionActions
  const optionsButton = isVisible(importOptions) && (
    <Button variant="quiet" onClick={() => runAction(importOptions)}>
      Import options
    </Button>
  )
  const hasDoubts = warnings.some(({ option }) => option)
  const textOf = (shown: readonly FileNotice[]): string => shown.map(({ message }) => message).join(' ')
  return (
    <>
      {facts.length > 0 && <Notice actions={!hasDoubts && optionsButton}>{textOf(facts)}</Notice>}
      {warnings.length > 0 && (
        <Notice
          tone="warning"
          actions={
            <>
              {warnings.length > MOST_SHOWN && (
                <Button variant="quiet" onClick={() => runAction(openingReport)}>
                  Show all {warnings.length}
                </Button>
              )}
              {hasDoubts && optionsButton}
            </>
          }
        >
          {textOf(warnings.slice(0, MOST_SHOWN))}
        </Notice>
      )}
    </>
  )
}
