import { loadDocument } from '../../core/document/engine.ts'
import { mayLeaveDocument } from './unsaved-work.ts'

export async function newWorkbook(): Promise<void> {
  if (await mayLeaveDocument()) await loadDocument('Creating a workbook', (fresh) => fresh.document.create())
}

export async function openSample(): Promise<void> {
  if (await mayLeaveDocument()) await loadDocument('Building the sample', (fresh) => fresh.document.createSample())
}
