import type { Feature } from '../../core/feature.ts'
import { clipboardActions } from './actions.ts'
import { watchCopiedCells } from './copied.ts'
import { RangeTools } from './RangeTools.tsx'
import { listenForCopyCommand } from './system-clipboard.ts'

export { type CopiedObjects, setObjectClipboard } from './object-clipboard.ts'

export const clipboardFeature: Feature = {
  actions: [clipboardActions],
  views: { selectionTools: RangeTools },
  start() {
    listenForCopyCommand()
    watchCopiedCells()
  },
}
