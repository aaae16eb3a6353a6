/** Values by cell. Formulas run down columns, so an array for each column is far quicker than a Map. */
export class CellMap<T> {
  private readonly columns: ((T | undefined)[] | undefined)[] = []

  get(row: number, col: number): T | undefined {
    return this.columns[col]?.[row]
  }

  set(row: number, col: number, value: T | undefined): void {
    const column = this.columns[col] ?? []
    this.columns[col] = column
    column[row] = value
  }

  /** Column by column. */
  visit(visit: (value: T) => void): void {
    for (const column of this.columns) {
      // Unlike a loop, forEach skips the holes of a sparse array.
      column?.forEach((value) => {
        if (value !== undefined) visit(value)
      })
    }
  }
}
