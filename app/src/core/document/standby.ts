import type { CallLog } from './call-log.ts'
import { Connection } from './connection.ts'

/** A second worker that replays the log, and so comes to hold the same workbook with the same undo history. */
export class Standby {
  readonly connection: Connection
  /** It has made an edit that the log does not have. */
  hasStrayed = false
  private readonly failed: () => void
  private serial = 0
  private replaying = 0
  private whenCaughtUp: (() => void) | undefined

  /** `lost` hears of a worker that has ended, or whose replay came out differently. */
  constructor(lost: (connection: Connection) => void) {
    this.connection = new Connection(lost)
    this.failed = () => {
      this.connection.close()
      lost(this.connection)
    }
  }

  catchUp(log: CallLog): void {
    for (const { serial, call, revision } of log.after(this.serial)) {
      this.serial = serial
      this.replaying++
      this.connection.send(call, {
        answered: (reply) => {
          if (reply.revision !== revision) this.failed()
          else if (--this.replaying === 0) this.whenCaughtUp?.()
        },
      })
    }
  }

  /** Calls `then` as soon as all that it was given has been replayed, and before any later call is answered. */
  onceCaughtUp(then: () => void): void {
    if (this.replaying === 0) then()
    else this.whenCaughtUp = then
  }
}
