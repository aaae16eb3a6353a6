import { ByteWriter, u8, u16 } from '../../binary/bytes.ts'
import { Ptg } from '../../formula/tokens/token-layout.ts'
import type { CellFormula } from '../../model/cell-formula.ts'
import { type CellAddress, type CellRange, cellKey, containsCell } from '../../model/range.ts'
import { readGroup } from '../cells/formula-group.ts'
import { Id } from '../records/ids.ts'
import type { SheetContext } from './cells.ts'
import { OldId } from './ids.ts'
import type { OldRecord } from './substreams.ts'
import { convertFormula, type OldCode, oldCodeAt } from './tokens.ts'

/** Gives the formula of one cell of a shared formula, an array formula or a table. */
type Group = (cell: CellAddress) => CellFormula | undefined

const [ROW_INPUT, TWO_INPUTS] = [4, 8]

/** The tokens after a size at `at`. */
function sizedCode(data: Uint8Array, at: number, isBiff2: boolean): OldCode {
  return isBiff2 ? oldCodeAt(data, at + 1, u8(data, at)) : oldCodeAt(data, at + 2, u16(data, at))
}

/** Converts a sheet's formulas, once their results stand in the cells. Each member of a shared formula gets its own. */
export class OldFormulas {
  private readonly context: SheetContext
  private readonly isWanted: boolean
  private readonly cells: { readonly cell: CellAddress; readonly code: OldCode }[] = []
  private readonly groups = new Map<number, Group>()

  constructor(context: SheetContext, isWanted: boolean) {
    this.context = context
    this.isWanted = isWanted
  }

  readFormula({ id, data }: OldRecord, cell: CellAddress, isBiff2: boolean): void {
    const sizeAt = id === Id.formula && !isBiff2 ? 20 : 16
    if (this.isWanted) this.cells.push({ cell, code: sizedCode(data, sizeAt, isBiff2) })
  }

  /** Takes the record that follows a group's first formula, and passes over any other. */
  readGroup(record: OldRecord): void {
    const range = {
      top: u16(record.data, 0),
      left: u8(record.data, 4),
      bottom: u16(record.data, 2),
      right: u8(record.data, 5),
    }
    const host = this.cells.at(-1)?.cell
    const group = host && this.groupOf(record, range)
    if (group) this.groups.set(cellKey(range.top, range.left), group).set(cellKey(host.row, host.col), group)
  }

  finish(): void {
    const { builder, conversion, links } = this.context
    for (const { cell, code } of this.cells) {
      const { tokens } = code
      const isMember = tokens[0] === Ptg.exp || tokens[0] === Ptg.table
      const formula = isMember
        ? this.groups.get(cellKey(u16(tokens, 1), u8(tokens, 3)))?.(cell)
        : single(convertFormula(code, links, 'cell'))
      if (formula) builder.putFormula(cell.row, cell.col, formula)
      else conversion.notices.changed('formula', builder.place(cell.row, cell.col))
    }
  }

  private groupOf({ id, data }: OldRecord, range: CellRange): Group | undefined {
    const { links } = this.context
    const throughout =
      (formula: CellFormula | undefined): Group =>
      (cell) =>
        containsCell(range, cell.row, cell.col) ? formula : undefined
    switch (id) {
      case Id.sharedFormula:
        return (cell) => single(convertFormula(sizedCode(data, 8, false), links, cell))
      case OldId.array2:
      case Id.array: {
        const isBiff2 = id === OldId.array2
        const code = convertFormula(
          sizedCode(data, isBiff2 ? 7 : links.scope.version === 5 ? 12 : 8, isBiff2),
          links,
          'cell',
        )
        return throughout(code && { kind: 'array', code, range })
      }
      case Id.table:
        return throughout(readGroup({ id, data }, undefined))
      case OldId.table2:
      case OldId.twoInputTable2: {
        const flags = id === OldId.twoInputTable2 ? ROW_INPUT | TWO_INPUTS : u8(data, 7) && ROW_INPUT
        const asNow = new ByteWriter().bytes(data.subarray(0, 6)).u16(flags).bytes(data.subarray(8)).finish()
        return throughout(readGroup({ id: Id.table, data: asNow }, undefined))
      }
      default:
        return undefined
    }
  }
}

function single(code: ReturnType<typeof convertFormula>): CellFormula | undefined {
  return code && { kind: 'single', code }
}
