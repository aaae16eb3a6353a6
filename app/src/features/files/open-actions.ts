import { FilePlus2, FolderOpen, Sparkles } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { newWorkbook, openSample } from './new-workbook.ts'
import { pickFile } from './pick-file.ts'

/** The start screen's actions. They load before all the others. */
export const openActions = {
  create: {
    label: 'New workbook',
    icon: FilePlus2,
    scope: 'app',
    places: ['file.open'],
    keywords: 'blank empty',
    run: newWorkbook,
  },
  open: {
    label: 'Open…',
    icon: FolderOpen,
    scope: 'app',
    shortcuts: ['Mod+O'],
    whileTyping: 'commit',
    places: ['file.open'],
    keywords: 'file',
    run: pickFile,
  },
  sample: {
    label: 'Try a sample',
    icon: Sparkles,
    scope: 'app',
    places: ['help.about'],
    keywords: 'example demo',
    run: openSample,
  },
} satisfies Actions
