import type { Call, Reply } from '../../protocol/calls.ts'
import { cancelled, type DocumentUpdate, EngineError, superseded } from '../../protocol/document.ts'
import { CallLog } from './call-log.ts'
import { Connection } from './connection.ts'
import { Standby } from './standby.ts'

/** After this many milliseconds a call is long work: it shows progress, and can be cancelled. */
const LONG = 700
/** Cancelling a call that only fetches what is on screen helps nobody, unless it seems never to end. */
const LONG_FOR_PROMPT_CALLS = 5000
/** From this cost of a replay on, a standby is kept up to date all the time, so that it is there when it is needed. */
const COSTLY_REPLAY = 5000

/** A call that the worker has yet to answer. */
export interface PendingCall {
  readonly call: Call
  /** Known once a worker has begun it. */
  readonly editLabel: string | undefined
}

interface Job extends PendingCall {
  editLabel: string | undefined
  readonly isPrompt: boolean
  readonly resolve: (value: unknown) => void
  readonly reject: (error: unknown) => void
  /** It has gone to the main worker. */
  isSent: boolean
  standbyReply?: Reply | undefined
}

export interface LongWork extends PendingCall {
  readonly isCancelling: boolean
}

export interface QueueEvents {
  answered(queue: CallQueue, job: PendingCall, update: DocumentUpdate | undefined): void
  /** The standby made an edit that still waits its turn. With undefined, such edits have been dropped with it. */
  previewed(update: DocumentUpdate | undefined): void
  /** The pending calls or the long work are not what they were. */
  changed(): void
  cannotCancel(): void
  died(queue: CallQueue): void
}

/**
 * The calls to one workbook. Nothing but ending a worker stops an endless formula, so when a call takes long a standby
 * replays all that came before it and goes on with all that comes after: it is the workbook as if that call had been
 * cancelled. It answers prompt calls meanwhile, takes over if the user does cancel, and is dropped if the call ends.
 */
export class CallQueue {
  isOpen = true
  private readonly events: QueueEvents
  private readonly log = new CallLog()
  private main = new Connection((connection) => this.lost(connection))
  private standby: Standby | undefined
  private jobs: Job[] = []
  /** False once a standby has failed. From then on one is started only for long work. */
  private mayReplay = true
  private startedAt = 0
  private timer: ReturnType<typeof setTimeout> | undefined
  /** The first job is long work. Later ones are held back from the main worker. */
  private isLong = false
  /** While a cancel waits for the standby: the main worker's answers, which count only if the standby fails. */
  private withheld: (() => void)[] | undefined

  constructor(events: QueueEvents) {
    this.events = events
  }

  get pending(): readonly PendingCall[] {
    return this.jobs
  }

  get longWork(): LongWork | undefined {
    const [job] = this.jobs
    if (!job || !this.isLong) return undefined
    return { call: job.call, editLabel: job.editLabel, isCancelling: this.withheld !== undefined }
  }

  /** A prompt call changes nothing, and would rather have an answer that leaves long work out than wait for it. */
  add(call: Call, isPrompt = false): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.isOpen) throw superseded()
      const job: Job = { call, isPrompt, resolve, reject, isSent: false, editLabel: undefined }
      if (!this.isLong) this.send(job, this.main)
      else if (this.standby) this.send(job, this.standby.connection)
      if (this.jobs.push(job) === 1) this.startClock()
      this.events.changed()
    })
  }

  /** Takes back the long work, if there is any. The main worker is ended only once another can take its place. */
  cancel(): void {
    if (!this.isLong || this.withheld) return
    const standby = this.standby ?? this.engageStandby()
    this.withheld = []
    this.events.changed()
    standby.onceCaughtUp(() => this.takeOver(standby))
  }

  close(reason: EngineError = superseded()): void {
    this.isOpen = false
    clearTimeout(this.timer)
    this.main.close()
    this.standby?.connection.close()
    for (const job of this.jobs.splice(0)) job.reject(reason)
    this.events.changed()
  }

  private send(job: Job, connection: Connection): void {
    const answered = (reply: Reply): void => {
      if (connection !== this.main) this.preview(job, reply)
      else if (this.withheld) this.withheld.push(() => this.finish(reply))
      else this.finish(reply)
    }
    const editing = (label: string): void => {
      job.editLabel = label
      this.events.changed()
    }
    connection.send(job.call, { answered, editing })
    job.isSent ||= connection === this.main
  }

  private startClock(): void {
    clearTimeout(this.timer)
    this.startedAt = performance.now()
    const [job] = this.jobs
    // Before a workbook is open there is nothing to go back to, and opening is cancelled as a whole.
    if (!job || this.log.isEmpty) return
    const becomeLong = (): void => {
      this.isLong = true
      this.engageStandby()
      this.events.changed()
    }
    this.timer = setTimeout(becomeLong, job.isPrompt ? LONG_FOR_PROMPT_CALLS : LONG)
  }

  private readyStandby(): Standby {
    this.standby ??= new Standby((connection) => this.lost(connection))
    this.standby.catchUp(this.log)
    return this.standby
  }

  private engageStandby(): Standby {
    const standby = this.readyStandby()
    for (const job of this.jobs.slice(1)) this.send(job, standby.connection)
    return standby
  }

  private preview(job: Job, reply: Reply): void {
    job.standbyReply = reply
    if (this.standby && (reply.update || job.editLabel !== undefined)) this.standby.hasStrayed = true
    if (reply.update) this.events.previewed(reply.update)
    if (!job.isPrompt || 'failure' in reply) return
    job.resolve(reply.value)
    if (!job.isSent) this.jobs = this.jobs.filter((other) => other !== job)
  }

  private dropStandby(): void {
    const { standby } = this
    this.standby = undefined
    standby?.connection.close()
    for (const job of this.jobs) job.standbyReply = undefined
    if (standby?.hasStrayed) this.events.previewed(undefined)
  }

  private finish(reply: Reply): void {
    const job = this.jobs.shift()
    if (!job) return
    const { log, standby, isLong } = this
    log.note(job.call, reply, performance.now() - this.startedAt)
    if (isLong) {
      this.isLong = false
      for (const held of this.jobs) if (!held.isSent) this.send(held, this.main)
      const isWorthKeeping = log.cost > COSTLY_REPLAY && standby?.connection.isIdle && !standby.hasStrayed
      if (!isWorthKeeping) this.dropStandby()
      for (const held of this.jobs) held.standbyReply = undefined
    }
    if (log.cost > COSTLY_REPLAY && reply.update && this.mayReplay) this.readyStandby()
    this.startClock()
    this.events.answered(this, job, reply.update)
    this.events.changed()
    if ('failure' in reply) job.reject(new EngineError(reply.failure))
    else job.resolve(reply.value)
  }

  private takeOver({ connection }: Standby): void {
    this.main.close()
    this.main = connection
    this.standby = undefined
    this.withheld = undefined
    this.isLong = false
    for (const job of this.jobs) job.isSent = true
    this.jobs.shift()?.reject(cancelled())
    this.startClock()
    while (this.jobs[0]?.standbyReply) this.finish(this.jobs[0].standbyReply)
    if (this.log.cost > COSTLY_REPLAY) this.readyStandby()
    this.events.changed()
  }

  private lost(connection: Connection): void {
    if (connection === this.main) {
      this.close(new EngineError({ code: 'worker-died', message: 'Keepsheet’s engine stopped unexpectedly.' }))
      this.events.died(this)
      return
    }
    const { withheld } = this
    this.withheld = undefined
    this.mayReplay = false
    this.dropStandby()
    if (withheld) this.events.cannotCancel()
    for (const finish of withheld ?? []) finish()
    this.events.changed()
  }
}
