import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { settled } from '../../core/document/settling.ts'
import { type Pause, timeSlices } from '../../core/document/time-slices.ts'
import { cancelled } from '../../protocol/document.ts'
import { confirm } from '../../ui/dialogs.ts'
import { toast } from '../../ui/toast.ts'
import { PrintedPage } from './PrintedPage.tsx'
import { createPrintHost, removePrintHost } from './print-host.ts'
import { type PrintJob, planPrintJob, releasePrintJob } from './print-job.ts'

/** From here on the browser takes long enough that the user is asked first. */
const MANY_PAGES = 200
const MOST_PAGES = 3000
const LABEL = 'Preparing to print'

interface Printout {
  readonly host: HTMLElement
  /** Puts the first so many pages in the document. */
  show(count: number): void
}

function createPrintout(job: PrintJob): Printout {
  const [{ summary }, sheet] = [useDocument.getState(), activeSheet()]
  if (!summary || !sheet) throw cancelled()
  // The Content-Security-Policy allows no style element, but a constructed sheet is fine.
  const paper = new CSSStyleSheet()
  paper.replaceSync(`@page { size: ${job.paper.width}px ${job.paper.height}px; margin: 0 }`)
  const host = createPrintHost(() => {
    root.unmount()
    releasePrintJob(job)
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== paper)
  })
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, paper]
  const root = createRoot(host)

  const [now, { language }] = [new Date(), currentLocale()]
  const [date, time] = [now.toLocaleDateString(language), now.toLocaleTimeString(language, { timeStyle: 'short' })]
  const facts = { sheet: sheet.name, file: summary.fileName, pages: job.pages.length, date, time }
  const pages = job.pages.map((page, index): ReactNode => {
    const number = job.settings.firstPageNumber + index
    return (
      <PrintedPage key={number} job={job} page={page} facts={{ ...facts, page: number }} font={summary.defaultFont} />
    )
  })
  return { host, show: (count) => flushSync(() => root.render(pages.slice(0, count))) }
}

async function mountPages(job: PrintJob, pause: Pause): Promise<void> {
  const { host, show } = createPrintout(job)
  try {
    for (let count = 1; count <= job.pages.length; count++) {
      show(count)
      await pause()
      // An edit has taken the pages away.
      if (!host.isConnected) throw cancelled()
    }
  } catch (error) {
    removePrintHost()
    throw error
  }
  await Promise.allSettled([document.fonts.ready, ...[...host.querySelectorAll('img')].map((image) => image.decode())])
}

async function isWanted(pageCount: number, mayAsk: boolean): Promise<boolean> {
  const count = pageCount.toLocaleString(currentLocale().language)
  if (pageCount === 0) toast('There is nothing to print on this sheet.')
  else if (pageCount > MOST_PAGES)
    toast(`This sheet takes ${count} pages. Set a print area to print a part of it.`, { tone: 'error' })
  else if (pageCount <= MANY_PAGES || !mayAsk) return true
  else
    return confirm({
      title: `Print ${count} pages?`,
      message: 'Preparing them takes a while. A print area would print less.',
      confirmLabel: 'Print',
    })
  return false
}

function cancellably<T>(work: (pause: Pause) => Promise<T>): Promise<T> {
  const stop = new AbortController()
  const stopped = new Promise<never>((_, reject) => stop.signal.addEventListener('abort', () => reject(cancelled())))
  return withProgress(LABEL, Promise.race([work(timeSlices(stop.signal)), stopped]), () => stop.abort())
}

/** Lays the active sheet out on pages and opens the browser's print dialog. */
export async function printSheet(): Promise<void> {
  const sheet = activeSheet()
  if (!sheet) return
  const plan = await withProgress(
    LABEL,
    settled().then(() => planPrintJob(sheet.id)),
  )
  if (!(await isWanted(plan.pageCount, true))) return
  const job = await cancellably(plan.load)
  // Fitted rows and text that flows on can add pages.
  if (!(await isWanted(job.pages.length, plan.pageCount <= MANY_PAGES))) return
  await cancellably((pause) => mountPages(job, pause))
  window.print()
}

/** Fetches all that printing the active sheet takes, and gives a function that builds the pages without waiting. */
export async function prepareAhead(signal: AbortSignal): Promise<(() => void) | undefined> {
  const sheet = activeSheet()
  await settled()
  const plan = sheet && !signal.aborted && (await planPrintJob(sheet.id))
  if (!plan || plan.pageCount > MANY_PAGES || signal.aborted) return undefined
  const job = await plan.load(timeSlices(signal))
  signal.addEventListener('abort', () => releasePrintJob(job))
  return () => createPrintout(job).show(job.pages.length)
}
