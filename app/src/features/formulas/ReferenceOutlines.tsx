import type { ReactNode } from 'react'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import type { Entry } from '../../core/sheet/entry.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { referenceColor } from './formula-assistant.ts'
import { coloredReferences } from './formula-text.ts'

/** Frames the cells that the formula being typed refers to, in the colours that they have in its text. */
export function ReferenceOutlines({ entry }: { readonly entry: Entry }): ReactNode {
  const shown = useDocument(activeSheet)
  const isShown = (sheet: string | undefined): boolean =>
    sheet === undefined ? shown?.id === entry.sheet : sheet.toUpperCase() === shown?.name.toUpperCase()
  return coloredReferences(entry.text)
    .filter(({ sheet }) => isShown(sheet))
    .map(({ start, end, range, colorIndex, text }) => (
      <OnSheet
        key={start}
        range={range}
        className="reference-outline"
        data-reference={text}
        data-pointed={(entry.mode === 'point' && end === entry.caret.end) || undefined}
        style={{ color: referenceColor(colorIndex) }}
      />
    ))
}
