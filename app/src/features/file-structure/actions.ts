import { FileSearch, FolderTree, Info } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { chooseAnyFile } from '../../ui/choose-file.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { useSidePanel } from '../../ui/side-panel.ts'
import { useStructure } from './explored-file.ts'
import { exploreFile, showsWorkbookStructure, toggleWorkbookStructure } from './open-panel.ts'

export const storageActions = {
  properties: {
    label: 'Properties…',
    icon: Info,
    scope: 'workbook',
    places: ['file.info'],
    keywords: 'title subject author keywords comments metadata',
    run: async () =>
      openDialog(() => import('./PropertiesDialog.tsx'), {
        properties: await engine.storage.properties(),
      }),
  },
  fileStructure: {
    label: 'File structure',
    icon: FolderTree,
    scope: 'workbook',
    places: ['file.info', 'view.panels'],
    keywords: 'streams storages hex ole compound',
    checked: showsWorkbookStructure,
    watch: [useStructure, useSidePanel],
    run: toggleWorkbookStructure,
  },
  exploreFile: {
    label: 'Explore another compound file…',
    icon: FileSearch,
    scope: 'app',
    places: ['file.info'],
    keywords: 'structure streams hex ole doc ppt msg',
    run: async () => {
      const file = await chooseAnyFile()
      if (file) await exploreFile(file)
    },
  },
} satisfies Actions
