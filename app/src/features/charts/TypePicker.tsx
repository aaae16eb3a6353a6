import './chart-fields.css'
import type { ChartType, NewChartType } from '@keepsheet/engine'
import {
  Bubbles,
  ChartArea,
  ChartBar,
  ChartColumn,
  ChartLine,
  ChartPie,
  ChartScatter,
  Donut,
  type LucideIcon,
  Radar,
} from 'lucide-react'
import { type ReactNode, useId } from 'react'
import { FieldGroup } from '../../ui/fields.tsx'
import { TYPE_NAMES } from './choices.ts'

const ICONS: readonly (readonly [NewChartType, LucideIcon])[] = [
  ['column', ChartColumn],
  ['bar', ChartBar],
  ['line', ChartLine],
  ['area', ChartArea],
  ['pie', ChartPie],
  ['scatter', ChartScatter],
  ['doughnut', Donut],
  ['bubble', Bubbles],
  ['radar', Radar],
]

interface TypePickerProps {
  readonly value: ChartType
  readonly onChange: (type: NewChartType) => void
}

export function TypePicker({ value, onChange }: TypePickerProps): ReactNode {
  const name = useId()
  return (
    <FieldGroup label="Chart type">
      <div className="chart-types">
        {ICONS.map(([type, Icon]) => (
          <label key={type}>
            <input type="radio" name={name} checked={type === value} onChange={() => onChange(type)} />
            <Icon size={20} strokeWidth={1.6} />
            {TYPE_NAMES[type]}
          </label>
        ))}
      </div>
    </FieldGroup>
  )
}
