/** A compound file that is only being looked at. It comes with every call, since workers come and go. */
export interface ExploredFile {
  readonly id: number
  readonly file: File
}
