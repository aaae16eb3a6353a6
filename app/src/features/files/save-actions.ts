import { Download, Save, X } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { unloadDocument } from '../../core/document/engine.ts'
import { useRenamingFile } from './rename.ts'
import { download, saveAs, saveBack, writableHandle } from './save.ts'
import { mayLeaveDocument } from './unsaved-work.ts'

/** Those that save commit an open entry themselves, since they must not wait for it behind long work. */
export const fileActions = {
  download: {
    label: 'Download',
    icon: Download,
    scope: 'workbook',
    shortcuts: ['Mod+S'],
    whileTyping: 'keep',
    places: ['file.save'],
    keywords: 'save xls',
    run: download,
  },
  save: {
    label: 'Save to the opened file',
    icon: Save,
    scope: 'workbook',
    shortcuts: ['Mod+Shift+S'],
    whileTyping: 'keep',
    places: ['file.save'],
    visible: () => writableHandle() !== undefined,
    run: saveBack,
  },
  saveAs: {
    label: 'Save as…',
    scope: 'workbook',
    whileTyping: 'keep',
    places: ['file.save'],
    visible: () => window.showSaveFilePicker !== undefined,
    run: saveAs,
  },
  rename: {
    label: 'Rename file',
    scope: 'workbook',
    places: ['file.save'],
    keywords: 'title name',
    run: () => useRenamingFile.setState({ isOpen: true }),
  },
  close: {
    label: 'Close workbook',
    icon: X,
    scope: 'workbook',
    places: ['file.close'],
    keywords: 'start screen home',
    run: async () => (await mayLeaveDocument()) && unloadDocument(),
  },
} satisfies Actions
