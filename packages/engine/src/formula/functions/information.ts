import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { areasOf, firstValue, isGrid, type Operand } from '../values/operand.ts'
import { cellInformation } from './cell-information.ts'
import { addIn, builtIn, type CallContext, type FunctionDefinition, future } from './definition.ts'
import { anything, area, eachReference, integer, item, optional, orError, scalar, text } from './parameters.ts'

const VALUE = [orError(scalar('value'))] as const
const ERRORS_BY_TYPE: readonly CellValue[] = Object.values(ERRORS)
const VOLATILE = { volatile: true } as const

function typeNumber(operand: Operand): number {
  if (isGrid(operand) && operand.height * operand.width > 1) return 64
  const value = firstValue(operand)
  return isError(value) ? 16 : typeof value === 'boolean' ? 4 : typeof value === 'string' ? 2 : 1
}

function sheetNumber(operand: Operand | undefined, context: CallContext): Operand {
  if (operand === undefined) return context.sheet.index + 1
  const sheet = typeof operand === 'string' ? context.sheet.book.sheetNamed(operand) : areasOf(operand)?.[0]?.sheet
  return sheet ? sheet.index + 1 : ERRORS.na
}

function environment(topic: string, context: CallContext): Operand {
  const wanted = topic.toLowerCase()
  if (wanted === 'recalc') return context.sheet.book.parts.calculation.manual ? 'Manual' : 'Automatic'
  return /^(directory|numfile|origin|osversion|release|system|memavail|memused|totmem)$/.test(wanted)
    ? context.giveUp()
    : ERRORS.value
}

export const INFORMATION: readonly FunctionDefinition[] = [
  builtIn(129)('ISBLANK', VALUE, 'Whether a cell is empty.', (value) => value === null),
  builtIn(128)('ISNUMBER', VALUE, 'Whether a value is a number.', (value) => typeof value === 'number'),
  builtIn(127)('ISTEXT', VALUE, 'Whether a value is text.', (value) => typeof value === 'string'),
  builtIn(190)('ISNONTEXT', VALUE, 'Whether a value is anything but text.', (value) => typeof value !== 'string'),
  builtIn(198)('ISLOGICAL', VALUE, 'Whether a value is TRUE or FALSE.', (value) => typeof value === 'boolean'),
  builtIn(3)('ISERROR', VALUE, 'Whether a value is an error.', isError),
  builtIn(126)(
    'ISERR',
    VALUE,
    'Whether a value is an error other than #N/A.',
    (value) => isError(value) && value !== ERRORS.na,
  ),
  builtIn(2)('ISNA', VALUE, 'Whether a value is #N/A.', (value) => value === ERRORS.na),
  builtIn(105)(
    'ISREF',
    [orError(eachReference('value', 'inheritArray'))],
    'Whether a value is a reference.',
    (operand) => areasOf(operand) !== undefined,
  ),
  addIn('ISEVEN', [integer('number')], 'Whether a number is even.', (number) => number % 2 === 0),
  addIn('ISODD', [integer('number')], 'Whether a number is odd.', (number) => number % 2 !== 0),
  future(
    'ISFORMULA',
    [area('reference')],
    'Whether a cell holds a formula.',
    ({ sheet, range }) => sheet.cells.formulaAt(range.top, range.left) !== undefined,
  ),
  future(
    'FORMULATEXT',
    [area('reference')],
    "A cell's formula, as text.",
    (cell, context) => context.formulaText(cell) ?? ERRORS.na,
    {
      dependsOn: 'layout',
    },
  ),
  builtIn(10)('NA', [], 'The error #N/A.', () => ERRORS.na),
  builtIn(261)(
    'ERROR.TYPE',
    VALUE,
    'The number of an error, from 1 to 7.',
    (value) => ERRORS_BY_TYPE.indexOf(value) + 1 || ERRORS.na,
  ),
  builtIn(86)(
    'TYPE',
    [orError({ ...anything('value'), operand: 'value' })],
    'The number of the type of a value.',
    typeNumber,
  ),
  builtIn(131)('N', [item('value')], 'A value as a number; 0 for text.', (value) =>
    typeof value === 'string' ? 0 : Number(value),
  ),
  future('SHEET', [optional(eachReference('value'))], 'The number of a sheet.', sheetNumber, {
    dependsOn: 'layout',
  }),
  future(
    'SHEETS',
    [optional(anything('reference', 'keep'))],
    'The number of sheets in a reference or in the workbook.',
    (operand, { sheet }) =>
      operand === undefined
        ? sheet.book.sheets.length
        : new Set(areasOf(operand)?.map((part) => part.sheet)).size || ERRORS.na,
    { dependsOn: 'layout' },
  ),
  builtIn(125)(
    'CELL',
    [text('info_type', 'value'), optional(area('reference'))],
    'The place, format or contents of a cell.',
    cellInformation,
    { ...VOLATILE, dependsOn: 'layout' },
  ),
  builtIn(244)('INFO', [text('type_text')], 'A fact about the program and the computer.', environment, {
    ...VOLATILE,
    dependsOn: 'layout',
  }),
]
