import { openFile } from './open-file.ts'
import { wasCancelled } from './was-cancelled.ts'

export const FILE_INPUT_ID = 'file-input'
const OPENED_ENDINGS = [
  '.xls',
  '.xlt',
  '.xla',
  '.xlw',
  '.xlsx',
  '.xlsm',
  '.xltx',
  '.xltm',
  '.csv',
  '.tsv',
  '.txt',
  '.xml',
  '.htm',
  '.html',
  '.mht',
  '.mhtml',
  '.slk',
  '.dif',
  '.dbf',
]

/** Asks for a file and opens it. The browser's own picker is preferred, since its handle lets Save write back. */
export async function pickFile(): Promise<void> {
  const types = [{ description: 'Spreadsheets', accept: { 'application/vnd.ms-excel': OPENED_ENDINGS } }]
  let handle: FileSystemFileHandle | undefined
  try {
    handle = (await window.showOpenFilePicker?.({ types }))?.[0]
  } catch (error) {
    if (wasCancelled(error)) return
  }
  if (handle) await openFile(await handle.getFile(), handle)
  else document.getElementById(FILE_INPUT_ID)?.click()
}
