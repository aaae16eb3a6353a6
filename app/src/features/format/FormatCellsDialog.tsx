import './format-cells.css'
import { type FormatPatch, formatStringProblem, type RangeBorders } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import type { FormatStart } from '../../protocol/format.ts'
import { patched } from '../../protocol/formatting/patched.ts'
import type { Target } from '../../protocol/target.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { Checkbox } from '../../ui/fields.tsx'
import { Tabs } from '../../ui/Tabs.tsx'
import { AlignmentTab } from './AlignmentTab.tsx'
import { formatCells } from './apply.ts'
import { BorderTab } from './BorderTab.tsx'
import { CellPreview } from './CellPreview.tsx'
import { asSaved, type DraftProps, setsProperty } from './draft.ts'
import { FillTab } from './FillTab.tsx'
import { FontTab } from './FontTab.tsx'
import { NumberTab } from './NumberTab.tsx'

export type FormatTab = 'number' | 'alignment' | 'font' | 'border' | 'fill' | 'protection'

/** As in Excel, the dialog opens where it was left. */
let lastTab = 'number'

function ProtectionTab({ format, change, isMixed, disabled }: DraftProps & { readonly disabled: boolean }): ReactNode {
  return (
    <>
      <Checkbox
        label="Locked"
        hint="The cell refuses edits."
        checked={format.locked}
        mixed={isMixed('locked')}
        disabled={disabled}
        onChange={(locked) => change({ locked })}
      />
      <Checkbox
        label="Hidden"
        hint="The cell shows its result but not its formula."
        checked={format.hidden}
        mixed={isMixed('hidden')}
        disabled={disabled}
        onChange={(hidden) => change({ hidden })}
      />
      <p className="muted">
        {disabled
          ? 'These cannot be changed while the sheet is protected.'
          : 'Both take effect once you protect the sheet, from the Sheet menu.'}
      </p>
    </>
  )
}

export default function FormatCellsDialog({
  target,
  start,
  tab,
}: {
  readonly target: Target
  readonly start: FormatStart
  readonly tab: FormatTab | undefined
}): ReactNode {
  const [patch, setPatch] = useState<FormatPatch>({})
  const [drawn, setDrawn] = useState<RangeBorders>()
  const format = patched(start.format, patch)
  const borders = { ...start.borders, ...drawn }
  const draft: DraftProps = {
    format,
    change: (change) => setPatch((before) => patched(before, change)),
    isMixed: (property) => start.mixed.includes(property) && !setsProperty(patch, property),
  }
  const mixedEdges = start.mixedEdges.filter((edge) => !drawn?.[edge])

  function submit(): Promise<void> {
    const problem = patch.formatString !== undefined && formatStringProblem(patch.formatString)
    if (problem) throw new Error(problem)
    return formatCells('Format cells', patch, drawn, target)
  }

  return (
    <Dialog title="Format cells" size="medium" onSubmit={submit}>
      <div className="format-cells">
        <Tabs
          initial={tab ?? lastTab}
          onChange={(id) => {
            lastTab = id
          }}
          tabs={[
            { id: 'number', label: 'Number', content: <NumberTab {...draft} value={start.value} /> },
            { id: 'alignment', label: 'Alignment', content: <AlignmentTab {...draft} /> },
            { id: 'font', label: 'Font', content: <FontTab {...draft} /> },
            {
              id: 'border',
              label: 'Border',
              content: (
                <BorderTab borders={borders} mixed={mixedEdges} draw={(edges) => setDrawn({ ...drawn, ...edges })} />
              ),
            },
            { id: 'fill', label: 'Fill', content: <FillTab {...draft} /> },
            {
              id: 'protection',
              label: 'Protection',
              content: <ProtectionTab {...draft} disabled={start.isProtected} />,
            },
          ]}
        />
      </div>
      <CellPreview
        format={patched(format, { borders, formatString: patch.formatString && asSaved(patch.formatString) })}
        value={start.value}
      />
    </Dialog>
  )
}
