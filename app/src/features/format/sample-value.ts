import { type CellValue, type Display, displayValue } from '@keepsheet/engine'
import { useDocument } from '../../core/document/document.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { kindOf, type NumberKind } from './number-styles.ts'

/** 14 March 2025, half past one in the afternoon. */
const MOMENT = 45_730.5625

const SAMPLES: Partial<Record<NumberKind, CellValue>> = {
  general: 'Sample',
  text: 'Sample',
  date: MOMENT,
  time: MOMENT,
  percent: 0.125,
  fraction: 2.75,
}

/** A value that shows a format off, for a cell that has none. */
export const sampleFor = (formatString: string): CellValue => SAMPLES[kindOf(formatString)] ?? 1234.567

export function display(value: CellValue, formatString: string): Display {
  const { date1904, palette } = useDocument.getState().summary ?? {}
  return displayValue(value, formatString, { date1904, palette, locale: currentLocale() })
}
