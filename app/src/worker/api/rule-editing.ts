import {
  boundingRange,
  type Cell,
  type CellRange,
  cellName,
  cellRange,
  displayValue,
  type ListedConditionalFormat,
  type Locale,
  type NewConditionalFormat,
  type Sheet,
  type ValidationRule,
  WHOLE_SHEET,
  withTypedFormula,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { keyOf } from '../../protocol/grid-data.ts'
import type { RuleKind, RulePlace, SampleCell, ValidationPreview } from '../../protocol/rules.ts'
import type { Target } from '../../protocol/target.ts'
import { assertPermitted, editSheet, type Permission } from '../document/edit.ts'
import { currentBook, sheetById } from '../document/open-document.ts'
import { cellsOf, editCells } from '../document/target.ts'

const NEEDS: Readonly<Record<RuleKind, readonly Permission[]>> = {
  conditionalFormats: ['formatCells'],
  validation: ['unprotected'],
}
const SAMPLE_SIZE = 8
/** A preview of a format looks for examples among so many cells, and one of validation checks so many. */
const MOST_SAMPLED = 200
const MOST_CHECKED = 1000
const MOST_CHOICES = 12

/** Formulas come in English. This words their faults for the notation that they were typed in. */
const inNotation = <T>(locale: Locale, action: () => T): T => withTypedFormula('', locale, action)

/** Where a new rule would go. Refuses at once if the sheet's protection would. */
export function placeFor(target: Target, kind: RuleKind): RulePlace {
  const { sheet, ranges } = cellsOf(target)
  assertPermitted(sheet, { needs: NEEDS[kind] })
  return { sheet: target.sheet, ranges }
}

export const formats = (id: SheetId): ListedConditionalFormat[] => sheetById(id).conditionalFormats.list()

export const validations = (id: SheetId): (ValidationRule & { readonly ranges: readonly CellRange[] })[] =>
  sheetById(id).validation.all()

/** With the rule of the target's first cell, for which formulas are written. */
export function validationFor(target: Target): { place: RulePlace; rule: ValidationRule | undefined } {
  const place = placeFor(target, 'validation')
  const [first] = place.ranges
  return { place, rule: first && sheetById(target.sheet).validation.get(first.top, first.left) }
}

function putFormat({ conditionalFormats }: Sheet, { ranges, index }: RulePlace, rule?: NewConditionalFormat): void {
  if (index !== undefined) conditionalFormats.update(index, ranges, rule)
  else if (rule) conditionalFormats.add(ranges, rule, { first: true })
}

function putValidation({ validation }: Sheet, { ranges, index }: RulePlace, rule: ValidationRule): void {
  if (index !== undefined) validation.update(index, ranges, rule)
  else if (rule.type !== 'any' || rule.hint) validation.set(ranges, rule)
  else for (const range of ranges) validation.remove(range)
}

/** Without a `rule`, only its cells change. */
export function saveFormat(place: RulePlace, rule: NewConditionalFormat | undefined, locale: Locale): void {
  editSheet(place.sheet, { label: 'Conditional format', needs: NEEDS.conditionalFormats }, (sheet) =>
    inNotation(locale, () => putFormat(sheet, place, rule)),
  )
}

export function saveValidation(place: RulePlace, rule: ValidationRule, locale: Locale): void {
  editSheet(place.sheet, { label: 'Validation', needs: NEEDS.validation }, (sheet) =>
    inNotation(locale, () => putValidation(sheet, place, rule)),
  )
}

export function deleteRule(id: SheetId, kind: RuleKind, index: number): void {
  editSheet(id, { label: 'Delete rule', needs: NEEDS[kind] }, (sheet) => sheet[kind].delete(index))
}

export function moveFormat(id: SheetId, index: number, to: number): void {
  editSheet(id, { label: 'Reorder rules', needs: NEEDS.conditionalFormats }, (sheet) =>
    sheet.conditionalFormats.move(index, to),
  )
}

export function clear(target: Target, kind: RuleKind): void {
  editCells(target, { label: 'Clear rules', needs: NEEDS[kind] }, ({ sheet, ranges }) => {
    for (const range of ranges) sheet[kind].remove(range)
  })
}

function filledCells(sheet: Sheet, ranges: readonly CellRange[], most: number): Cell[] {
  const cells: Cell[] = []
  for (const range of ranges)
    for (const cell of sheet.cells(range)) if (cell.value !== null && cells.push(cell) === most) return cells
  return cells
}

/** A few of the rule's cells as they would look with it alone: some that it changes, and some that it does not. */
export function previewFormat(
  { sheet: id, ranges }: RulePlace,
  rule: NewConditionalFormat,
  locale: Locale,
): SampleCell[] {
  const [book, sheet] = [currentBook(), sheetById(id)]
  const { conditionalFormats } = sheet
  const cells = book.rehearse(() => {
    conditionalFormats.remove(WHOLE_SHEET)
    inNotation(locale, () => conditionalFormats.add(ranges, rule))
    const filled = filledCells(sheet, ranges, MOST_SAMPLED)
    const around = filled.map(({ row, col }) => cellRange(row, col))
    const looks = around.length > 0 ? conditionalFormats.looksIn(around.reduce(boundingRange)) : []
    const byKey = new Map(looks.map((look) => [keyOf(look.row, look.col), look]))
    return filled.map(({ row, col, value, format }) => {
      const look = byKey.get(keyOf(row, col))
      const formatString = look?.format.formatString ?? format.formatString
      const { text } = displayValue(value, formatString, { locale, date1904: book.date1904 })
      return {
        format: {},
        ...look,
        name: cellName(row, col),
        text,
        isNumber: typeof value === 'number',
        isHit: Boolean(look),
      }
    })
  })
  const [hits, misses] = [cells.filter(({ isHit }) => isHit), cells.filter(({ isHit }) => !isHit)]
  const missCount = 'format' in rule ? Math.min(misses.length, Math.max(SAMPLE_SIZE / 2, SAMPLE_SIZE - hits.length)) : 0
  const chosen = new Set([...hits.slice(0, SAMPLE_SIZE - missCount), ...misses.slice(0, missCount)])
  return cells.filter((cell) => chosen.has(cell))
}

export function previewValidation(
  { sheet: id, ranges }: RulePlace,
  rule: ValidationRule,
  locale: Locale,
): ValidationPreview {
  const sheet = sheetById(id)
  const { validation } = sheet
  return currentBook().rehearse(() => {
    inNotation(locale, () => validation.set(ranges, { ...rule, alert: undefined }))
    const cells = filledCells(sheet, ranges, MOST_CHECKED)
    const choices = validation.choices(ranges[0]?.top ?? 0, ranges[0]?.left ?? 0)
    return {
      choices: choices.slice(0, MOST_CHOICES).map(({ text }) => text),
      checked: cells.length,
      broken: cells.filter(({ row, col }) => validation.check(row, col)).map(({ row, col }) => cellName(row, col)),
    }
  })
}
