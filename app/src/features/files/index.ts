import type { Feature } from '../../core/feature.ts'
import { conversionActions } from './conversion-actions.ts'
import { OpeningNotices } from './OpeningNotices.tsx'
import { openActions } from './open-actions.ts'
import { fileActions } from './save-actions.ts'

export { askForPassword } from './ask-for-password.ts'
export { FileReceiver } from './FileReceiver.tsx'
export { savedName } from './file-name.ts'
export { setImageReceiver } from './image-receiver.ts'
export { openActions } from './open-actions.ts'
export { loadFile, onFileLoaded, openFile } from './open-file.ts'
export { MAX_NAME_LENGTH, renameFile, useRenamingFile } from './rename.ts'
export { download, noteDownload, onDownload, onSavedToDisk, writableHandle } from './save.ts'
export { fileActions } from './save-actions.ts'
export { isSaving, saving, withEdits } from './saved-state.ts'
export {
  guardUnsavedWork,
  hasUnsavedWork,
  mayLeaveDocument,
  onDiscard,
  onUnsavedWorkChange,
  useUnsavedWork,
} from './unsaved-work.ts'

export const filesFeature: Feature = {
  actions: [openActions, fileActions, conversionActions],
  views: { notices: OpeningNotices },
}
