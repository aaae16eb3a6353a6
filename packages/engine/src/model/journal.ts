/** A change that has been made, and can be taken back and made again. */
export interface Change {
  undo(): void
  redo(): void
  /** About how many bytes it holds, if that can be more than a few. */
  readonly size?: number
}

interface Step {
  readonly label: string
  readonly id: number
  readonly changes: Change[]
  /** The size of its first so many changes. */
  measured?: { readonly count: number; readonly size: number }
}

/** What any change holds, in bytes: itself, its closures and a small value. */
const CHANGE_SIZE = 250

function sizeOf(step: Step): number {
  const { changes } = step
  if (step.measured?.count !== changes.length)
    step.measured = { count: changes.length, size: changes.reduce((sum, { size = 0 }) => sum + size + CHANGE_SIZE, 0) }
  return step.measured.size
}

/** The history of a workbook. Changes made outside `run`, as when a file is read, leave no trace. */
export class Journal {
  private done: Step[] = []
  private undone: Step[] = []
  private open: Change[] | undefined
  private extendable: Change | undefined
  /** What followed the newest step while there were steps to redo, which were made without it. */
  private provisional: Change[] = []
  private lastId = 0
  private baseId = 0

  get isRecording(): boolean {
    return this.open !== undefined
  }

  /** The newest change, as long as more may be folded into it. */
  get latest(): Change | undefined {
    return this.extendable
  }

  get undoLabel(): string | undefined {
    return this.done.at(-1)?.label
  }

  get redoLabel(): string | undefined {
    return this.undone.at(-1)?.label
  }

  /** Names the present state: undoing a step brings the earlier number back. */
  get revision(): number {
    return this.done.at(-1)?.id ?? this.baseId
  }

  record(change: Change): void {
    if (!this.open) return
    this.open.push(change)
    this.extendable = change
  }

  /** Makes a change and records it. */
  apply(change: Change): void {
    change.redo()
    this.record(change)
  }

  /** Runs `action` as one step, or as part of the step under way. If it throws, what it changed is taken back. */
  run<T>(label: string, action: () => T): T {
    const isOutermost = !this.open
    const changes = this.open ?? []
    const result = this.recordInto(changes, action)
    if (isOutermost && changes.length > 0) {
      this.keepProvisional()
      // A copy has no spare room, which counts in a loop of small steps.
      this.done.push({ label, id: ++this.lastId, changes: changes.slice() })
      this.undone.length = 0
    }
    return result
  }

  /** Runs `action` as a late part of the newest step. The revision stays, and so do the steps to redo. */
  follow(action: () => void): void {
    this.recordInto(this.open ?? this.provisional, action)
    if (this.undone.length === 0) this.keepProvisional()
  }

  private recordInto<T>(changes: Change[], action: () => T): T {
    const outer = this.open
    const start = changes.length
    this.open = changes
    this.extendable = undefined
    try {
      return action()
    } catch (error) {
      for (const change of changes.splice(start).reverse()) change.undo()
      throw error
    } finally {
      this.open = outer
      this.extendable = undefined
    }
  }

  private keepProvisional(): void {
    for (const change of this.provisional.splice(0)) this.done.at(-1)?.changes.push(change)
  }

  private dropProvisional(): void {
    for (const change of this.provisional.splice(0).reverse()) change.undo()
  }

  /** Makes the newest step a part of the one before it. */
  foldLast(): void {
    const [earlier, last] = this.done.slice(-2)
    if (!earlier || !last) return
    this.done.splice(-2, 2, { ...earlier, changes: earlier.changes.concat(last.changes) })
  }

  undo(): boolean {
    const step = this.done.pop()
    if (!step) return false
    this.dropProvisional()
    for (const change of step.changes.toReversed()) change.undo()
    this.undone.push(step)
    return true
  }

  redo(): boolean {
    const step = this.undone.pop()
    if (!step) return false
    this.dropProvisional()
    for (const change of step.changes) change.redo()
    this.done.push(step)
    return true
  }

  /** Forgets the oldest steps to undo, but never the newest, until the rest hold at most about so many bytes. */
  trim(bytes: number): void {
    let size = 0
    const last = this.done.findLastIndex((step, index) => {
      size += sizeOf(step)
      return size > bytes && index < this.done.length - 1
    })
    this.baseId = this.done.splice(0, last + 1).at(-1)?.id ?? this.baseId
  }

  clear(): void {
    this.baseId = this.revision
    this.done = []
    this.undone = []
    this.provisional = []
  }
}

/** A change that puts `after` in the place of `before`. */
export function replacement<T>(before: T, after: T, assign: (value: T) => void, size = 0): Change {
  return { undo: () => assign(before), redo: () => assign(after), size }
}
