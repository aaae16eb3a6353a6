import './print.css'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import type { DocumentSummary } from '../../protocol/document.ts'
import { confirm } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'
import { PrintedPage } from './PrintedPage.tsx'
import { type PrintJob, preparePrintJob } from './print-job.ts'

/** From here on the browser takes long enough that the user is asked first. */
const MANY_PAGES = 200
const MOST_PAGES = 3000
const LABEL = 'Preparing to print…'

let removePages: (() => void) | undefined

/** Puts the pages in the document, where only printing shows them. */
async function mountPages(job: PrintJob, { fileName, defaultFont }: DocumentSummary, sheet: string): Promise<void> {
  const host = document.body.appendChild(document.createElement('div'))
  host.className = 'print-pages'
  // The Content-Security-Policy allows no style element, but a constructed sheet is fine.
  const paper = new CSSStyleSheet()
  paper.replaceSync(`@page { size: ${job.paper.width}px ${job.paper.height}px; margin: 0 }`)
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, paper]
  const root = createRoot(host)
  const stopWatching = useDocument.subscribe(() => removePages?.())
  removePages = (): void => {
    removePages = undefined
    stopWatching()
    root.unmount()
    host.remove()
    for (const { url } of job.headerPictures) URL.revokeObjectURL(url)
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== paper)
  }

  const [now, { language }] = [new Date(), currentLocale()]
  const time = now.toLocaleTimeString(language, { timeStyle: 'short' })
  const facts = { sheet, file: fileName, pages: job.pages.length, date: now.toLocaleDateString(language), time }
  const pages = job.pages.map((page, index) => {
    const number = job.settings.firstPageNumber + index
    return <PrintedPage key={number} job={job} page={page} facts={{ ...facts, page: number }} font={defaultFont} />
  })
  flushSync(() => root.render(pages))
  await Promise.allSettled([document.fonts.ready, ...[...host.querySelectorAll('img')].map((image) => image.decode())])
}

async function isWanted({ pages: { length } }: PrintJob): Promise<boolean> {
  const count = length.toLocaleString(currentLocale().language)
  if (length === 0) toast('There is nothing to print on this sheet.')
  else if (length > MOST_PAGES)
    toast(`This sheet takes ${count} pages. Set a print area to print a part of it.`, { tone: 'error' })
  else if (length <= MANY_PAGES) return true
  else
    return confirm({
      title: `Print ${count} pages?`,
      message: 'Preparing them takes a while. A print area would print less.',
      confirmLabel: 'Print',
    })
  return false
}

/**
 * Lays the active sheet out on pages and opens the browser's print dialog. Some browsers go on reading the pages after
 * they report that printing is over, so these stay until the workbook changes or another sheet is shown.
 */
export async function printSheet(): Promise<void> {
  const [{ summary }, sheet] = [useDocument.getState(), activeSheet()]
  if (!summary || !sheet) return
  const job = await withProgress(LABEL, preparePrintJob(sheet.id))
  if (!(await isWanted(job))) return
  removePages?.()
  await withProgress(LABEL, mountPages(job, summary, sheet.name))
  window.print()
}
