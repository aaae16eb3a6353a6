/** Something other than cells that was copied, such as a picture. */
export interface CopiedObjects {
  /** What the system's clipboard gets. Never empty, since a paste knows the copy by it. */
  readonly text: string
  paste(): Promise<void>
}

interface ObjectClipboard {
  /** Undefined if it is cells that are selected. */
  copy(cut: boolean): CopiedObjects | undefined
  pasteImages(files: readonly File[]): Promise<void>
}

let objects: ObjectClipboard | undefined

export const objectClipboard = (): ObjectClipboard | undefined => objects

export function setObjectClipboard(next: ObjectClipboard): void {
  objects = next
}
