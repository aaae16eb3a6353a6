import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail } from '../values/coercion.ts'
import { equalValues } from '../values/comparison.ts'
import { Area, firstValue, type Operand } from '../values/operand.ts'
import { countOfNumbers, ofCellValues, sum } from './collect.ts'
import { parseCriterion } from './criteria.ts'
import { builtIn, type CallContext, type FunctionDefinition, need } from './definition.ts'
import * as summaries from './numeric/summaries.ts'
import { anything, area } from './parameters.ts'

const QUERY = [area('database'), anything('field', 'inherit'), area('criteria', 'inherit')] as const

type RecordTest = (row: number) => boolean

/** The column that has this heading, or -1. */
function columnHeaded(database: Area, heading: CellValue): number {
  return Array.from({ length: database.width }, (_, col) => database.at(0, col)).findIndex(
    (value) =>
      heading !== null &&
      value !== null &&
      !isError(value) &&
      !isError(heading) &&
      equalValues(`${value}`, `${heading}`),
  )
}

function recordTest(database: Area, criteria: Area, row: number, col: number, context: CallContext): RecordTest {
  const criterion = criteria.at(row, col)
  if (criterion === null) return () => true
  const column = columnHeaded(database, criteria.at(0, col))
  if (column >= 0) {
    const { holds } = parseCriterion(criterion === '' ? '*' : criterion, context.date1904, true)
    return (record) => holds(database.at(record, column))
  }
  // Under any other heading stands a formula about the first record, which is then asked of each.
  const cell = criteria.part(row, col, 1, 1)
  return (record) => {
    const answer = context.formulaMovedDown(cell, record - 1, (name) => {
      const field = columnHeaded(database, name)
      return field < 0 ? ERRORS.name : database.at(record, field)
    })
    return answer === true || (typeof answer === 'number' && answer !== 0)
  }
}

/** The field of each record that meets every criterion in some row. With no field, each record gives a 1. */
function select(database: Area, field: CellValue, criteria: Area, context: CallContext): CellValue[] {
  const column = typeof field === 'string' ? columnHeaded(database, field) : Math.trunc(Number(orFail(field))) - 1
  need(field === null || (column >= 0 && column < database.width), ERRORS.value)
  need(database.height > 1 && criteria.height > 1, ERRORS.value)
  const alternatives = Array.from({ length: Math.min(criteria.height - 1, criteria.usedHeight + 1) }, (_, row) =>
    Array.from({ length: criteria.width }, (_, col) => recordTest(database, criteria, row + 1, col, context)),
  )
  const values: CellValue[] = []
  for (let record = 1; record < database.height; record++) {
    if (alternatives.some((tests) => tests.every((test) => test(record))))
      values.push(field === null ? 1 : database.at(record, column))
  }
  return values.filter((value) => value !== null)
}

function query(
  id: number,
  name: string,
  summary: string,
  summarise: (values: CellValue[]) => Operand,
  needsField = true,
): FunctionDefinition {
  return builtIn(id)(
    name,
    QUERY,
    `${summary} of the records that meet the criteria.`,
    (database, field, criteria, context) => {
      need(!(field instanceof Area) || field.height * field.width === 1, ERRORS.value)
      const heading = firstValue(field)
      return heading === null && needsField ? ERRORS.value : summarise(select(database, heading, criteria, context))
    },
    { dependsOn: 'criteria' },
  )
}

export const DATABASE: readonly FunctionDefinition[] = [
  query(40, 'DCOUNT', 'Counts the numbers in a field', countOfNumbers, false),
  query(199, 'DCOUNTA', 'Counts the values in a field', (values) => values.length, false),
  query(235, 'DGET', 'The only value in a field', (values) =>
    values.length > 1 ? ERRORS.num : (values[0] ?? ERRORS.value),
  ),
  query(41, 'DSUM', 'Adds a field', ofCellValues(sum)),
  query(189, 'DPRODUCT', 'Multiplies a field', ofCellValues(summaries.product)),
  query(42, 'DAVERAGE', 'The mean of a field', ofCellValues(summaries.mean)),
  query(43, 'DMIN', 'The smallest number in a field', ofCellValues(summaries.least)),
  query(44, 'DMAX', 'The largest number in a field', ofCellValues(summaries.greatest)),
  query(45, 'DSTDEV', 'The sample standard deviation of a field', ofCellValues(summaries.sampleDeviation)),
  query(195, 'DSTDEVP', 'The population standard deviation of a field', ofCellValues(summaries.populationDeviation)),
  query(47, 'DVAR', 'The sample variance of a field', ofCellValues(summaries.sampleVariance)),
  query(196, 'DVARP', 'The population variance of a field', ofCellValues(summaries.populationVariance)),
]
