// A chart's data: a formula with the values that it last gave, or else the values alone.
import type { ChartSeries } from '../../../../model/chart.ts'
import { displayText } from '../../../../model/display/index.ts'
import type { CellValue } from '../../../../model/value.ts'
import { element, exactText, setting, wrap } from '../base/xml.ts'

const points = (texts: readonly (string | undefined)[]): string[] =>
  texts.map((text, idx) => (text === undefined ? '' : `<c:pt idx="${idx}"><c:v>${exactText(text)}</c:v></c:pt>`))

const count = ({ length }: readonly unknown[]): string => setting('c:ptCount', length)

function source(kind: 'num' | 'str', formula: string | undefined, ...cache: (string | string[])[]): string {
  return formula
    ? wrap(`c:${kind}Ref`, wrap('c:f', exactText(formula)), wrap(`c:${kind}Cache`, cache))
    : wrap(`c:${kind}Lit`, cache)
}

export const textReference = (formula: string, text: string): string =>
  source('str', formula, count([text]), points([text]))

/** Text is plotted as zero, and an error or an empty cell not at all. */
export function numberData(formula: string | undefined, values: readonly CellValue[], format = 'General'): string {
  const texts = values.map((value) => {
    if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined
    return typeof value === 'object' ? undefined : '0'
  })
  return source('num', formula, element('c:formatCode', {}, exactText(format)), count(values), points(texts))
}

/** Empty where the points are only numbered. */
export function categoryData(formula: string | undefined, series: ChartSeries, date1904: boolean): string {
  const { categories, outerCategories, categoryFormat } = series
  if (!formula && categories.length === 0) return ''
  const labels = (values: readonly CellValue[]): string[] =>
    points(
      values.map((value) =>
        value === null ? undefined : typeof value === 'string' ? value : displayText(value, categoryFormat, date1904),
      ),
    )
  if (formula && outerCategories.length > 0) {
    const levels = [categories, ...outerCategories].map((level) => element('c:lvl', {}, labels(level)))
    return wrap(
      'c:multiLvlStrRef',
      wrap('c:f', exactText(formula)),
      wrap('c:multiLvlStrCache', count(categories), levels),
    )
  }
  if (categories.some((value) => typeof value === 'string' || typeof value === 'boolean'))
    return source('str', formula, count(categories), labels(categories))
  return numberData(formula, categories, categoryFormat)
}
