import type { Color, Fill, FillPattern } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { FieldGroup, FieldRow, MIXED } from '../../ui/fields.tsx'
import { solidFill } from './apply.ts'
import { ColorField } from './ColorField.tsx'
import type { DraftProps } from './draft.ts'
import { FillSample, SampleGrid } from './Samples.tsx'

const PATTERN_NAMES: Readonly<Record<Exclude<FillPattern, 'none'>, string>> = {
  solid: 'No pattern',
  gray75: '75% grey',
  gray50: '50% grey',
  gray25: '25% grey',
  gray12: '12.5% grey',
  gray6: '6.25% grey',
  horizontal: 'Horizontal stripes',
  vertical: 'Vertical stripes',
  diagonalDown: 'Falling stripes',
  diagonalUp: 'Rising stripes',
  checker: 'Chequers',
  trellis: 'Trellis',
  thinHorizontal: 'Thin horizontal stripes',
  thinVertical: 'Thin vertical stripes',
  thinDiagonalDown: 'Thin falling stripes',
  thinDiagonalUp: 'Thin rising stripes',
  thinGrid: 'Thin grid',
  thinTrellis: 'Thin trellis',
}

/** A fill as people think of it: a colour, with perhaps a pattern on it. The file keeps a plain colour as the ink. */
interface Layers {
  readonly background: Color
  readonly pattern: keyof typeof PATTERN_NAMES
  readonly ink: Color
}

function layersOf({ pattern, color, backgroundColor }: Fill): Layers {
  if (pattern !== 'none' && pattern !== 'solid') return { background: backgroundColor, pattern, ink: color }
  return { background: pattern === 'none' ? 'auto' : color, pattern: 'solid', ink: 'auto' }
}

const fillOf = ({ background, pattern, ink }: Layers): Fill =>
  pattern === 'solid' ? solidFill(background) : { pattern, color: ink, backgroundColor: background }

export function FillTab({ format, change, isMixed }: DraftProps): ReactNode {
  const mixed = isMixed('fill.pattern') || (format.fill.pattern !== 'none' && isMixed('fill.color'))
  const layers = layersOf(isMixed('fill.pattern') ? solidFill('auto') : format.fill)
  const isPlain = layers.pattern === 'solid'
  const choose = (changed: Partial<Layers>): void => change({ fill: fillOf({ ...layers, ...changed }) })
  return (
    <>
      <FieldRow>
        <ColorField
          label="Background colour"
          autoLabel="No fill"
          value={layers.background}
          mixed={isPlain ? mixed : isMixed('fill.backgroundColor')}
          onChange={(background) => choose({ background })}
        />
        <ColorField
          label="Pattern colour"
          disabled={isPlain}
          mixed={mixed && !isPlain}
          value={layers.ink}
          onChange={(ink) => choose({ ink })}
        />
      </FieldRow>
      <FieldGroup label="Pattern" hint={isMixed('fill.pattern') ? MIXED : PATTERN_NAMES[layers.pattern]}>
        <SampleGrid
          label="Patterns"
          columns={6}
          names={PATTERN_NAMES}
          value={isMixed('fill.pattern') ? undefined : layers.pattern}
          onChange={(pattern) => choose({ pattern })}
          sample={(pattern) => <FillSample fill={fillOf({ ...layers, pattern })} />}
        />
      </FieldGroup>
    </>
  )
}
