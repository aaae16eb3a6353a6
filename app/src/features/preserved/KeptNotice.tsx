import type { KeptFeature } from '@keepsheet/engine'
import { type ReactNode, useEffect, useState } from 'react'
import { onDocumentChange } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { Notice } from '../../ui/Notice.tsx'

const PHRASES: Readonly<Record<KeptFeature, string>> = {
  macros: 'macros (not run)',
  pivotTables: 'pivot tables (not refreshed)',
  externalLinks: 'links to other files (not updated)',
  charts: 'charts',
  dataConnections: 'data connections (not refreshed)',
  scenarios: 'scenarios (not shown)',
  customViews: 'custom views (not shown)',
  sharedChanges: 'tracked changes (not shown)',
}

/** Such as 'macros'. */
export const keptFeatureName = (feature: KeptFeature): string => PHRASES[feature].replace(/ \(.*/, '')

/** Lists what the workbook holds that is saved with it, but that cannot be seen or used here. */
export function KeptNotice(): ReactNode {
  const [features, setFeatures] = useState<readonly KeptFeature[]>([])
  useEffect(() => {
    const ask = (): void => void engine.document.keptFeatures().then(setFeatures)
    ask()
    return onDocumentChange(({ book }) => {
      if (book.includes('sheets') || book.includes('storage')) ask()
    })
  }, [])
  const unseen = features.flatMap((feature) => (feature === 'charts' ? [] : PHRASES[feature]))
  if (unseen.length === 0) return null
  const list = new Intl.ListFormat('en-GB').format(unseen)
  return <Notice>Kept in the file when you save: {list}.</Notice>
}
