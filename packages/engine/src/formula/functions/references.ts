import { COLUMN_COUNT, columnName, containsRange, ROW_COUNT, WHOLE_SHEET } from '../../model/range.ts'
import { ERRORS } from '../../model/value.ts'
import { type Area, areasOf, Matrix, type Operand, toGrid, Union } from '../values/operand.ts'
import { denoised } from '../values/rounding.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import {
  anything,
  area,
  eachReference,
  grid,
  integer,
  logical,
  many,
  num,
  optional,
  refined,
  scalar,
  skippable,
  text,
} from './parameters.ts'

const COMPUTED_REFERENCE = { returns: 'reference', volatile: true } as const
/** A size between 0 and 1 counts as 1. */
const size = refined(num, (count) => Math.trunc(denoised(count)) || Math.sign(count))

function index(source: Operand, first: number, second: number | undefined, areaNumber: number): Operand {
  need(first >= 0 && (second ?? 0) >= 0 && areaNumber >= 1, ERRORS.value)
  const table = (source instanceof Union ? source.areas : [toGrid(source)])[areaNumber - 1]
  need(table !== undefined, ERRORS.ref)
  // A single index counts along a row as well as down a column, but is not enough for a range that has both.
  need(second !== undefined || table.height === 1 || table.width === 1 || table instanceof Matrix, ERRORS.ref)
  const [row, col] = second === undefined && table.height === 1 ? [0, first] : [first, second ?? 0]
  need(row <= table.height && col <= table.width, ERRORS.ref)
  const part = table.part(
    Math.max(0, row - 1),
    Math.max(0, col - 1),
    row === 0 ? table.height : 1,
    col === 0 ? table.width : 1,
  )
  return part instanceof Matrix && part.values.length === 1 ? part.at(0, 0) : part
}

function offset(
  base: Area,
  rows: number,
  columns: number,
  height: number = base.height,
  width: number = base.width,
): Operand {
  // A negative size reaches up or to the left.
  const moved = base.part(
    rows + Math.min(0, height + 1),
    columns + Math.min(0, width + 1),
    Math.abs(height),
    Math.abs(width),
  )
  return height !== 0 && width !== 0 && containsRange(WHOLE_SHEET, moved.range) ? moved : ERRORS.ref
}

function address(row: number, column: number, style: number, isA1: boolean, sheet: string | undefined): string {
  const [fixesRow, fixesColumn] = [style <= 2, style % 2 === 1]
  const fits = (place: number, count: number, isOffset: boolean): boolean =>
    isOffset ? Math.abs(place) < count : place >= 1 && place <= count
  need(
    style >= 1 &&
      style <= 4 &&
      fits(row, ROW_COUNT, !isA1 && !fixesRow) &&
      fits(column, COLUMN_COUNT, !isA1 && !fixesColumn),
    ERRORS.value,
  )
  const part = (place: number, isFixed: boolean): string => (isFixed ? `${place}` : place === 0 ? '' : `[${place}]`)
  const cell = isA1
    ? `${fixesColumn ? '$' : ''}${columnName(column - 1)}${fixesRow ? '$' : ''}${row}`
    : `R${part(row, fixesRow)}C${part(column, fixesColumn)}`
  if (sheet === undefined) return cell
  return `${/^(?!\d)[\p{L}\d_.[\]]*$/u.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cell}`
}

function rowNumbers(reference: Area | undefined, { cells, wantsArray }: CallContext): Operand {
  const { top, bottom } = reference?.range ?? cells
  return wantsArray && bottom > top ? Matrix.build(bottom - top + 1, 1, (row) => top + row + 1) : top + 1
}

function columnNumbers(reference: Area | undefined, { cells, wantsArray }: CallContext): Operand {
  const { left, right } = reference?.range ?? cells
  return wantsArray && right > left ? Matrix.build(1, right - left + 1, (_, col) => left + col + 1) : left + 1
}

export const REFERENCES: readonly FunctionDefinition[] = [
  builtIn(29)(
    'INDEX',
    [
      anything('array', 'array'),
      integer('row_num', 'value'),
      optional(integer('column_num', 'value')),
      skippable(integer('area_num', 'value'), 1),
    ],
    'The cell at a row and column of a range or array.',
    index,
    { returns: 'reference' },
  ),
  builtIn(78)(
    'OFFSET',
    [area('reference'), integer('rows'), integer('cols'), skippable(size('height')), skippable(size('width'))],
    'A range some rows and columns away from another.',
    offset,
    COMPUTED_REFERENCE,
  ),
  builtIn(148)(
    'INDIRECT',
    [text('ref_text'), optional(logical('a1'), true)],
    'The reference that a text spells.',
    (spelling, isA1, context) => context.referenceNamed(spelling, isA1),
    COMPUTED_REFERENCE,
  ),
  builtIn(219)(
    'ADDRESS',
    [
      integer('row_num'),
      integer('column_num'),
      skippable(integer('abs_num'), 1),
      skippable(logical('a1'), true),
      skippable(text('sheet_text')),
    ],
    'The address of a cell, as text.',
    address,
  ),
  builtIn(8)('ROW', [skippable(area('reference', 'value'))], 'The row number of a reference.', rowNumbers),
  builtIn(9)('COLUMN', [skippable(area('reference', 'value'))], 'The column number of a reference.', columnNumbers),
  builtIn(76)('ROWS', [grid('array', 'array')], 'The number of rows in a range or array.', (table) => table.height),
  builtIn(77)(
    'COLUMNS',
    [grid('array', 'array')],
    'The number of columns in a range or array.',
    (table) => table.width,
  ),
  builtIn(75)(
    'AREAS',
    [eachReference('reference')],
    'The number of ranges in a reference.',
    (reference) => areasOf(reference)?.length ?? ERRORS.value,
  ),
  future(
    'SINGLE',
    [scalar('reference', 'value')],
    'The cell of a range in line with the formula, as the @ operator gives it.',
    (value) => value,
  ),
  builtIn(359)(
    'HYPERLINK',
    [text('link_location', 'value'), optional(scalar('friendly_name', 'keep'))],
    'Shows a name for a link.',
    (target, label) => (label === undefined ? target : label),
  ),
  builtIn(358)(
    'GETPIVOTDATA',
    [
      anything('data_field', 'inherit'),
      anything('pivot_table', 'inherit'),
      many(optional(text('field'))),
      many(optional(scalar('item'))),
    ],
    'A figure from a pivot table.',
  ),
  builtIn(379)('RTD', [text('prog_id'), text('server'), many(text('topic'))], 'Live data from another program.'),
]
