import type { Color } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { activeSheet, activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { ColorPicker } from '../format/index.ts'

export default function TabColorDialog({ close }: DialogProps): ReactNode {
  const choose = (color: Color): void => {
    close()
    void engine.sheets.setColor(activeSheetId(), color)
  }
  return (
    <Dialog title="Tab colour" size="fit" cancelLabel="Cancel">
      <ColorPicker value={activeSheet()?.tabColor ?? 'auto'} autoLabel="No colour" onChange={choose} />
    </Dialog>
  )
}
