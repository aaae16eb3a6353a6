import { openDialog } from '../../ui/dialogs.ts'
/** Asks until `unlock` takes the password, or the user gives up. */
export async function askForPassword(fileName: string, unlock: (password: string) => Promise<void>): Promise<void> {
  await openDialog(() => import('./UnlockDialog.tsx'), { fileName, unlock })
}
