// ECMA-376 part 1, 18.18.
import { OFFICE_THEME } from '../../../model/color.ts'
import {
  ESCAPEMENTS,
  type Escapement,
  FILL_PATTERNS,
  type FillPattern,
  HORIZONTAL_ALIGNMENTS,
  type HorizontalAlignment,
  LINE_STYLES,
  type LineStyle,
  UNDERLINES,
  type Underline,
  VERTICAL_ALIGNMENTS,
  type VerticalAlignment,
} from '../../../model/format.ts'
import { sameTerms, type Terms } from './terms.ts'

export const FILL_PATTERN_TERMS: Terms<FillPattern> = sameTerms(FILL_PATTERNS, {
  gray50: 'mediumGray',
  gray75: 'darkGray',
  gray25: 'lightGray',
  horizontal: 'darkHorizontal',
  vertical: 'darkVertical',
  diagonalDown: 'darkDown',
  diagonalUp: 'darkUp',
  checker: 'darkGrid',
  trellis: 'darkTrellis',
  thinHorizontal: 'lightHorizontal',
  thinVertical: 'lightVertical',
  thinDiagonalDown: 'lightDown',
  thinDiagonalUp: 'lightUp',
  thinGrid: 'lightGrid',
  thinTrellis: 'lightTrellis',
  gray12: 'gray125',
  gray6: 'gray0625',
})
export const LINE_STYLE_TERMS: Terms<LineStyle> = sameTerms(LINE_STYLES)
export const HORIZONTAL_TERMS: Terms<HorizontalAlignment> = sameTerms(HORIZONTAL_ALIGNMENTS, {
  centerAcross: 'centerContinuous',
})
export const VERTICAL_TERMS: Terms<VerticalAlignment> = sameTerms(VERTICAL_ALIGNMENTS)
export const UNDERLINE_TERMS: Terms<Underline> = sameTerms(Object.keys(UNDERLINES) as Underline[])
export const ESCAPEMENT_TERMS: Terms<Escapement> = sameTerms(ESCAPEMENTS, { none: 'baseline' })

/** The colours of a theme, by the number that cells refer to them by. A theme lists each dark one before its light one. */
export const THEME_SLOTS: readonly string[] = Object.keys(OFFICE_THEME)
