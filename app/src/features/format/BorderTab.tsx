import type { Border, RangeBorders } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { BorderPen, NO_BORDER, sameBorder } from '../../grid/paint/borders.ts'
import { Button, IconButton } from '../../ui/Button.tsx'
import { FieldGroup, optionsOf } from '../../ui/fields.tsx'
import { along, DIAGONALS, type Edge, edgesIcon, INSIDE, OUTSIDE, usePen } from './borders.ts'
import { PenFields } from './PenFields.tsx'
import { Drawing } from './Samples.tsx'

const EDGES = optionsOf<Edge>({
  top: 'Top edge',
  insideHorizontal: 'Inside horizontal lines',
  bottom: 'Bottom edge',
  left: 'Left edge',
  insideVertical: 'Inside vertical lines',
  right: 'Right edge',
  diagonalDown: 'Diagonal down',
  diagonalUp: 'Diagonal up',
}).map((edge) => ({ ...edge, icon: edgesIcon([edge.value]) }))

const [LEFT, TOP, RIGHT, BOTTOM] = [16, 16, 216, 106]
const GUIDE: Border = { style: 'hair', color: '#C2C9C6' }
/** As in Excel, a broad grey line stands for lines that differ. */
const MIXED_LINE: Border = { style: 'thick', color: '#C2C9C6' }

interface BorderTabProps {
  readonly borders: RangeBorders
  /** The edges along which the lines differ. */
  readonly mixed: readonly Edge[]
  readonly draw: (edges: RangeBorders) => void
}

const lineAt = (borders: RangeBorders, edge: Edge): Border => ({ ...NO_BORDER, ...borders[edge] })

/** The selection as one cell, or as two along each axis on which it has more. */
function diagram(borders: RangeBorders): SVGElement[] {
  const pen = new BorderPen()
  const shown = (edge: Edge): Border => (lineAt(borders, edge).style === 'none' ? GUIDE : lineAt(borders, edge))
  const xs = borders.insideVertical ? [LEFT, (LEFT + RIGHT) / 2, RIGHT] : [LEFT, RIGHT]
  const ys = borders.insideHorizontal ? [TOP, (TOP + BOTTOM) / 2, BOTTOM] : [TOP, BOTTOM]
  for (const y of ys)
    pen.edge(shown(y === TOP ? 'top' : y === BOTTOM ? 'bottom' : 'insideHorizontal'), 'h', y, LEFT, RIGHT)
  for (const x of xs)
    pen.edge(shown(x === LEFT ? 'left' : x === RIGHT ? 'right' : 'insideVertical'), 'v', x, TOP, BOTTOM)
  const [width, height] = [(RIGHT - LEFT) / (xs.length - 1), (BOTTOM - TOP) / (ys.length - 1)]
  for (const x of xs.slice(0, -1)) {
    for (const y of ys.slice(0, -1)) {
      pen.slant(lineAt(borders, 'diagonalDown'), x, y, x + width, y + height)
      pen.slant(lineAt(borders, 'diagonalUp'), x, y + height, x + width, y)
    }
  }
  return pen.elements()
}

export function BorderTab({ borders, mixed, draw }: BorderTabProps): ReactNode {
  const pen = usePen()
  const [penAtStart] = useState(pen)
  const isDrawn = (edge: Edge): boolean => lineAt(borders, edge).style !== 'none'
  const inside = INSIDE.filter((edge) => borders[edge])

  /** A click takes a line off, unless the user has picked another to put in its place. */
  function toggle(edge: Edge): void {
    if (isDrawn(edge) && !mixed.includes(edge) && (pen === penAtStart || sameBorder(lineAt(borders, edge), pen)))
      draw({ [edge]: NO_BORDER })
    // The file has one line for both diagonals.
    else draw(along(DIAGONALS.includes(edge) ? [edge, ...DIAGONALS.filter(isDrawn)] : [edge], pen))
  }

  return (
    <div className="border-tab">
      <div className="format-column">
        <PenFields />
        <p className="field-hint">
          Choose a line, then its edges. Click an edge again to take its line off.
          {mixed.length > 0 && ' A broad grey line means that the cells differ there.'}
        </p>
      </div>
      <div className="format-column">
        <FieldGroup label="Presets">
          <div className="border-presets">
            <Button onClick={() => draw(along([...OUTSIDE, ...inside, ...DIAGONALS], NO_BORDER))}>None</Button>
            <Button onClick={() => draw(along(OUTSIDE, pen))}>Outline</Button>
            <Button disabled={inside.length === 0} onClick={() => draw(along(inside, pen))}>
              Inside
            </Button>
          </div>
        </FieldGroup>
        <FieldGroup label="Edges">
          <div className="border-edges">
            {EDGES.map(({ value, label, icon }) => (
              <IconButton
                key={value}
                icon={icon}
                label={label}
                aria-pressed={mixed.includes(value) ? 'mixed' : isDrawn(value)}
                disabled={!borders[value]}
                onClick={() => toggle(value)}
              />
            ))}
          </div>
          <div className="border-diagram">
            <Drawing
              shapes={diagram({ ...borders, ...along(mixed, MIXED_LINE) })}
              width={LEFT + RIGHT}
              height={TOP + BOTTOM}
            />
          </div>
        </FieldGroup>
      </div>
    </div>
  )
}
