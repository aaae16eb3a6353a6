import type { ReactNode } from 'react'
import { FieldGroup } from '../../ui/fields.tsx'
import { LINE_NAMES, usePen } from './borders.ts'
import { ColorField } from './ColorField.tsx'
import { LineSample, SampleGrid } from './Samples.tsx'

/** Chooses the line that the next border is drawn with. */
export function PenFields(): ReactNode {
  const pen = usePen()
  return (
    <>
      <FieldGroup label="Line style">
        <SampleGrid
          label="Line styles"
          columns={3}
          names={LINE_NAMES}
          value={pen.style}
          onChange={(style) => usePen.setState({ style })}
          sample={(style) => <LineSample line={{ ...pen, style }} />}
        />
      </FieldGroup>
      <ColorField label="Line colour" value={pen.color} onChange={(color) => usePen.setState({ color })} />
    </>
  )
}
