import './range-tools.css'
import { rangeName } from '@keepsheet/engine'
import { type ReactNode, useEffect } from 'react'
import { useEntry } from '../../core/sheet/entry.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { listenToClipboard } from './clipboard-events.ts'
import { useCopied } from './copied.ts'
import { SelectionHandles } from './SelectionHandles.tsx'

/** What is drawn on the sheet for copying, moving and filling. */
export function RangeTools(): ReactNode {
  const { copied, brush } = useCopied()
  const sheet = useSheetLayout((state) => state.sheet)
  const selection = useSelection()
  const isTyping = useEntry((state) => state.entry !== undefined)
  useEffect(listenToClipboard, [])
  useEffect(() => void document.body.classList.toggle('is-painting', brush !== undefined), [brush])
  const source = brush ?? (copied?.marching ? copied : undefined)
  const marked = source && source.sheet === sheet ? [source.range, ...(brush || !copied ? [] : copied.others)] : []
  const [range, ...others] = selection.sheet === sheet && !isTyping && !brush ? selection.ranges : []
  return (
    <>
      {marked.map((each) => (
        <OnSheet key={rangeName(each)} range={each} className="marching-border" />
      ))}
      {range && others.length === 0 && <SelectionHandles range={range} />}
    </>
  )
}
