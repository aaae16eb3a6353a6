import { Lock, LockOpen } from 'lucide-react'
import { activeSheetId, useDocument } from '../state/document.ts'
import { useSheetLayout } from '../state/sheet-layout.ts'
import { openDialog } from '../ui/dialogs.ts'
import { offerRemedy } from '../ui/toast.ts'
import { engine } from '../worker/engine.ts'
import { hasCode } from '../worker/protocol.ts'
import { type Actions, isEnabled, runAction } from './action.ts'

const isSheetProtected = (): boolean => useSheetLayout.getState().layout?.isProtected ?? false
const isBookProtected = (): boolean => useDocument.getState().summary?.structureProtected ?? false

/** Asks for a password only if there is one. */
async function unprotect(title: string, attempt: (password: string) => Promise<void>): Promise<void> {
  try {
    await attempt('')
  } catch (error) {
    if (!hasCode(error, 'password-required')) throw error
    await openDialog(() => import('../dialogs/UnprotectDialog.tsx'), { title, attempt })
  }
}

export const protectionActions = {
  protectSheet: {
    label: 'Protect sheet…',
    icon: Lock,
    places: ['sheet.protect'],
    keywords: 'lock password',
    visible: () => !isSheetProtected(),
    run: () => openDialog(() => import('../dialogs/ProtectDialog.tsx'), { what: 'sheet' }),
  },
  unprotectSheet: {
    label: 'Unprotect sheet',
    icon: LockOpen,
    places: ['sheet.protect'],
    keywords: 'unlock password',
    visible: isSheetProtected,
    run: () => unprotect('Unprotect sheet', (password) => engine.protection.unprotectSheet(activeSheetId(), password)),
  },
  protectBook: {
    label: 'Protect workbook…',
    scope: 'workbook',
    places: ['sheet.protect'],
    keywords: 'lock password structure',
    visible: () => !isBookProtected(),
    run: () => openDialog(() => import('../dialogs/ProtectDialog.tsx'), { what: 'workbook' }),
  },
  unprotectBook: {
    label: 'Unprotect workbook',
    scope: 'workbook',
    places: ['sheet.protect'],
    keywords: 'unlock password structure',
    visible: isBookProtected,
    run: () => unprotect('Unprotect workbook', engine.protection.unprotectBook),
  },
} satisfies Actions

for (const [code, action] of [
  ['protected', protectionActions.unprotectSheet],
  ['structure-protected', protectionActions.unprotectBook],
] as const) {
  offerRemedy(code, () => (isEnabled(action) ? { label: 'Unprotect', run: () => runAction(action) } : undefined))
}
