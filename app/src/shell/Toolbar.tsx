import './toolbar.css'
import { Toolbar as Primitive } from 'radix-ui'
import { Fragment, type ReactNode } from 'react'
import { TOOLBAR } from '../core/actions/places.ts'
import { ActionButtons } from '../core/actions/ToolButton.tsx'
import { Views } from './Views.tsx'

export function Toolbar(): ReactNode {
  return (
    <Primitive.Root className="toolbar" aria-label="Formatting" data-region>
      {TOOLBAR.map((places) => (
        <div key={places[0]} className="tool-group">
          {places.map((place) => (
            <Fragment key={place}>
              <ActionButtons place={place} />
              <Views slot={place} />
            </Fragment>
          ))}
        </div>
      ))}
    </Primitive.Root>
  )
}
