import { engine } from '../../core/document/engine.ts'
import { type DocumentSummary, hasCode } from '../../protocol/document.ts'
import { deleteDraft } from '../../protocol/draft-store.ts'
import { toast } from '../../ui/toast.ts'
import { holdDraft } from './draft-locks.ts'

/** A draft that keeps the worker busy for less than this is written after every edit. All times are in milliseconds. */
const UNNOTICED_COST = 25
const LONGEST_PAUSE = 3000
const LONGEST_WAIT = 30_000
/** About how many bytes of a workbook are saved in a millisecond, to go by until a draft has been timed. */
const BYTES_PER_MILLISECOND = 20_000

function reportFailure(error: unknown): void {
  const cause = hasCode(error, 'storage-full')
    ? 'This browser’s storage is full'
    : hasCode(error, 'storage-blocked')
      ? 'This browser’s storage is blocked'
      : 'The workbook could not be copied'
  toast(
    `${cause}, so no recovery draft is being kept. You can go on editing: download the file to keep your changes.`,
    { tone: 'error', lasting: true },
  )
}

/** Keeps the draft of one open workbook, under an id that no other tab or opening has. */
export class DraftKeeper {
  readonly id = crypto.getRandomValues(new Uint32Array(3)).join('-')
  /** The draft that the workbook was restored from. It goes once this one stands in for it. */
  predecessor: string | undefined
  /** The revision that the stored draft holds. */
  keptRevision: number | undefined
  private readonly release = holdDraft(this.id)
  private summary: DocumentSummary
  private cost = 0
  private timer: ReturnType<typeof setTimeout> | undefined
  private waitingSince: number | undefined
  private lastWrite: Promise<void> = Promise.resolve()
  private hasFailed = false

  constructor(summary: DocumentSummary) {
    this.summary = summary
    if (summary.unsaved) this.schedule()
  }

  get documentId(): number {
    return this.summary.id
  }

  expectSize(bytes: number): void {
    this.cost = bytes / BYTES_PER_MILLISECOND
  }

  update(summary: DocumentSummary): void {
    const before = this.summary
    this.summary = summary
    if (summary.revision === before.revision && summary.unsaved === before.unsaved) return
    if (summary.unsaved) this.schedule()
    else this.drop()
  }

  /** Puts off a costly draft while the user is at work. */
  postpone(): void {
    if (this.waitingSince !== undefined) this.schedule()
  }

  /** Writes now, without waiting for a pause. */
  write(): void {
    this.cancel()
    const { revision } = this.summary
    this.lastWrite = engine.recovery.keepDraft(this.id).then(
      async (cost) => {
        this.cost = cost
        this.keptRevision = revision
        this.hasFailed = false
        await this.dropPredecessor()
      },
      (error: unknown) => {
        if (hasCode(error, 'superseded', 'worker-died')) return
        if (!this.hasFailed) reportFailure(error)
        this.hasFailed = true
      },
    )
  }

  get isWaiting(): boolean {
    return this.waitingSince !== undefined
  }

  /** The workbook is no longer open. Unless its changes were given up, its draft stays to be offered back. */
  async close(isGivenUp: boolean): Promise<void> {
    this.cancel()
    await (isGivenUp || !this.summary.unsaved ? this.drop() : this.lastWrite)
    this.release()
  }

  private schedule(): void {
    if (this.cost < UNNOTICED_COST) {
      this.write()
      return
    }
    clearTimeout(this.timer)
    this.waitingSince ??= Date.now()
    const pause = Math.min(this.cost * 10, LONGEST_PAUSE, this.waitingSince + LONGEST_WAIT - Date.now())
    this.timer = setTimeout(() => this.write(), pause)
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.waitingSince = undefined
  }

  private async drop(): Promise<void> {
    this.cancel()
    const { lastWrite } = this
    await lastWrite
    // An edit in the meantime has made the draft wanted again.
    if (lastWrite !== this.lastWrite) return
    this.keptRevision = undefined
    await Promise.all([deleteDraft(this.id).catch(() => {}), this.dropPredecessor()])
  }

  private async dropPredecessor(): Promise<void> {
    if (this.predecessor) await deleteDraft(this.predecessor).catch(() => {})
    this.predecessor = undefined
  }
}
