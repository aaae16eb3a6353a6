import type { Color, NewFilterCriterion } from '@keepsheet/engine'
import { Ban } from 'lucide-react'
import type { ReactNode } from 'react'
import type { FilterColumnInfo } from '../../protocol/filter.ts'
import { ArrowGrid } from '../../ui/ArrowGrid.tsx'
import { colorName } from '../format/index.ts'

const COLUMNS = 8
/** A colour scale gives every row its own. */
const MOST_COLORS = 2 * COLUMNS

interface ColorChoicesProps {
  readonly column: FilterColumnInfo
  readonly of: 'fill' | 'font'
  readonly onChoose: (criterion: NewFilterCriterion) => void
}

/** The colours in a column, if it has more than one. */
export function ColorChoices({ column: { fills, fontColors, criterion }, of, onChoose }: ColorChoicesProps): ReactNode {
  const colors = (of === 'fill' ? fills : fontColors).slice(0, MOST_COLORS)
  if (colors.length < 2) return null
  const label = of === 'fill' ? 'By fill' : 'By text colour'
  const nameOf = (color: Color): string =>
    color !== 'auto' ? colorName(color) : of === 'fill' ? 'No fill' : 'Automatic'
  return (
    <div className="filter-colors">
      <span className="field-label" aria-hidden="true">
        {label}
      </span>
      <ArrowGrid label={label} columns={COLUMNS} className="filter-swatches">
        {colors.map((color, index) => (
          <button
            key={color}
            type="button"
            className="swatch"
            style={color === 'auto' ? undefined : { background: color }}
            title={nameOf(color)}
            aria-label={nameOf(color)}
            aria-pressed={criterion?.kind === 'color' && criterion.of === of && criterion.color === color}
            tabIndex={index === 0 ? 0 : -1}
            onClick={() => onChoose({ kind: 'color', of, color })}
          >
            {color === 'auto' && <Ban size={13} />}
          </button>
        ))}
      </ArrowGrid>
    </div>
  )
}
