import type { PageSettings } from '@keepsheet/engine'

export interface Paper {
  /** Excel's number for it. */
  readonly id: number
  readonly label: string
  /** In millimetres, held upright. */
  readonly width: number
  readonly height: number
}

export const MILLIMETRES_PER_INCH = 25.4
export const PIXELS_PER_INCH = 96

const LETTER: Paper = { id: 1, label: 'Letter', width: 215.9, height: 279.4 }
const A4: Paper = { id: 9, label: 'A4', width: 210, height: 297 }

export const PAPERS: readonly Paper[] = [
  LETTER,
  { id: 5, label: 'Legal', width: 215.9, height: 355.6 },
  { id: 3, label: 'Tabloid', width: 279.4, height: 431.8 },
  { id: 7, label: 'Executive', width: 184.15, height: 266.7 },
  { id: 6, label: 'Statement', width: 139.7, height: 215.9 },
  { id: 14, label: 'Folio', width: 215.9, height: 330.2 },
  { id: 66, label: 'A2', width: 420, height: 594 },
  { id: 8, label: 'A3', width: 297, height: 420 },
  A4,
  { id: 11, label: 'A5', width: 148, height: 210 },
  { id: 70, label: 'A6', width: 105, height: 148 },
  { id: 12, label: 'B4 (JIS)', width: 257, height: 364 },
  { id: 13, label: 'B5 (JIS)', width: 182, height: 257 },
]

/** Numbers that stand for the same sheet of paper as another. */
const SAME_AS: Readonly<Record<number, number>> = { 2: 1, 4: 3, 10: 9, 17: 3, 18: 1 }

/** Whether paper is measured in inches where the user is. */
export const usesLetter = (): boolean => /^en$|-(US|CA|MX|PH|CL|CO|VE)\b/i.test(navigator.language)

/** A workbook that names no paper, or one of some printer's own, gets what is usual where the user is. */
export function paperOf(paperSize: number): Paper {
  return PAPERS.find(({ id }) => id === (SAME_AS[paperSize] ?? paperSize)) ?? (usesLetter() ? LETTER : A4)
}

/** The page as it is turned, in CSS pixels. */
export function pageSize({ paperSize, landscape }: PageSettings): { width: number; height: number } {
  const paper = paperOf(paperSize)
  const pixels = (millimetres: number): number => (millimetres / MILLIMETRES_PER_INCH) * PIXELS_PER_INCH
  return {
    width: pixels(landscape ? paper.height : paper.width),
    height: pixels(landscape ? paper.width : paper.height),
  }
}
