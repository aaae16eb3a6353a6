import './samples.css'
import type { Border, Fill } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { BorderPen } from '../../grid/paint/borders.ts'
import { fillElements } from '../../grid/paint/fills.ts'
import { boxPath } from '../../grid/paint/svg.ts'
import { ArrowGrid } from '../../ui/ArrowGrid.tsx'

/** Shows shapes made by the grid's own painters, so that a sample looks exactly like the sheet. */
export function Drawing({
  shapes,
  ...size
}: {
  readonly shapes: readonly SVGElement[]
  readonly width: number | string
  readonly height: number
}): ReactNode {
  return <svg className="sample-drawing" aria-hidden="true" {...size} ref={(svg) => svg?.replaceChildren(...shapes)} />
}

export function LineSample({ line }: { readonly line: Border }): ReactNode {
  const pen = new BorderPen()
  pen.edge(line, 'h', 4, 0, 200)
  return <Drawing shapes={pen.elements()} width="100%" height={7} />
}

export function FillSample({ fill }: { readonly fill: Fill }): ReactNode {
  return <Drawing shapes={fillElements(fill, boxPath(0, 0, 200, 18))} width="100%" height={18} />
}

interface SampleGridProps<T extends string> {
  readonly label: string
  readonly columns: number
  readonly names: Readonly<Record<T, string>>
  readonly value: string | undefined
  readonly onChange: (value: T) => void
  readonly sample: (value: T) => ReactNode
}

/** One choice among pictures. */
export function SampleGrid<T extends string>({
  label,
  columns,
  names,
  value,
  onChange,
  sample,
}: SampleGridProps<T>): ReactNode {
  return (
    <ArrowGrid label={label} columns={columns} className="sample-grid">
      {(Object.keys(names) as T[]).map((choice, index) => (
        <button
          key={choice}
          type="button"
          title={names[choice]}
          aria-label={names[choice]}
          aria-pressed={choice === value}
          tabIndex={choice === value || (value === undefined && index === 0) ? 0 : -1}
          onClick={() => onChange(choice)}
        >
          {sample(choice)}
        </button>
      ))}
    </ArrowGrid>
  )
}
