import { type Call, nameOf, type Reply } from '../../protocol/calls.ts'

/** Calls that change what is saved without being edits: the sheet in front, the selection, scrolling and zoom. */
const VIEW_CALLS: ReadonlySet<string> = new Set(['sheets.activate', 'grid.setCursor'])

export interface LoggedCall {
  /** Counts up from 1. */
  readonly serial: number
  readonly call: Call
  /** What a replay must arrive at. */
  readonly revision: number | undefined
  /** For a view call, what it sets. A later call that sets the same makes it needless. */
  readonly sets: string | undefined
}

const isViewCall = (call: Call): boolean => VIEW_CALLS.has(nameOf(call))

/** The calls that brought a worker to its state, from the opening of the workbook on. They bring any other there too. */
export class CallLog {
  /** About how many milliseconds the edits would take to replay. */
  cost = 0
  private readonly calls: LoggedCall[] = []
  private serial = 0

  get isEmpty(): boolean {
    return this.calls.length === 0
  }

  /** Keeps a call if it changed anything. */
  note(call: Call, { update, revision, random }: Reply, duration: number): void {
    const isChange = update !== undefined || revision !== this.calls.at(-1)?.revision
    if (!isChange && (this.isEmpty || !isViewCall(call))) return
    const sets = isChange ? undefined : `${nameOf(call)} ${call.args[0]} ${Object.keys(call.args[1] ?? {})}`
    // An edit may depend on the view, as freezing panes does, so only calls since the last edit are dropped.
    const earlier = this.calls.findLastIndex((logged) => logged.sets === sets || !logged.sets)
    if (sets && this.calls[earlier]?.sets) this.calls.splice(earlier, 1)
    if (isChange && !this.isEmpty) this.cost += duration
    this.calls.push({ serial: ++this.serial, call: { ...call, random }, revision, sets })
  }

  after(serial: number): LoggedCall[] {
    return this.calls.slice(this.calls.findLastIndex((logged) => logged.serial <= serial) + 1)
  }
}
