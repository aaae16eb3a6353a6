import type { HorizontalAlignment, ReadingOrder, VerticalAlignment } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { DEEPEST_INDENT, takesIndent } from '../../protocol/formatting/adjustments.ts'
import { Checkbox, FieldGroup, FieldRow, NumberField, optionsOf, SelectField } from '../../ui/fields.tsx'
import type { DraftProps } from './draft.ts'

const HORIZONTAL = optionsOf<HorizontalAlignment>({
  general: 'General',
  left: 'Left',
  center: 'Centre',
  right: 'Right',
  fill: 'Fill',
  justify: 'Justify',
  centerAcross: 'Centre across selection',
  distributed: 'Distributed',
})
const VERTICAL = optionsOf<VerticalAlignment>({
  top: 'Top',
  center: 'Middle',
  bottom: 'Bottom',
  justify: 'Justify',
  distributed: 'Distributed',
})
const DIRECTIONS = optionsOf<ReadingOrder>({
  context: 'By the first letter',
  leftToRight: 'Left to right',
  rightToLeft: 'Right to left',
})

export function AlignmentTab({ format, change, isMixed }: DraftProps): ReactNode {
  const isStacked = format.rotation === 'stacked' && !isMixed('rotation')
  const degrees = format.rotation === 'stacked' ? 0 : format.rotation
  return (
    <>
      <FieldRow>
        <SelectField
          label="Horizontal"
          options={HORIZONTAL}
          value={format.horizontalAlignment}
          mixed={isMixed('horizontalAlignment')}
          onChange={(horizontalAlignment) =>
            change({ horizontalAlignment, ...(!takesIndent(horizontalAlignment) && { indent: 0 }) })
          }
        />
        <SelectField
          label="Vertical"
          options={VERTICAL}
          value={format.verticalAlignment}
          mixed={isMixed('verticalAlignment')}
          onChange={(verticalAlignment) => change({ verticalAlignment })}
        />
      </FieldRow>
      <FieldRow>
        <NumberField
          label="Indent"
          min={0}
          max={DEEPEST_INDENT}
          value={format.indent}
          mixed={isMixed('indent')}
          onChange={(indent) =>
            change({
              indent,
              ...(indent > 0 && !takesIndent(format.horizontalAlignment) && { horizontalAlignment: 'left' }),
            })
          }
        />
        <SelectField
          label="Text direction"
          options={DIRECTIONS}
          value={format.readingOrder}
          mixed={isMixed('readingOrder')}
          onChange={(readingOrder) => change({ readingOrder })}
        />
      </FieldRow>
      <FieldRow>
        <div className="field">
          <NumberField
            label="Rotation in degrees"
            min={-90}
            max={90}
            disabled={isStacked}
            value={degrees}
            mixed={isMixed('rotation')}
            onChange={(rotation) => change({ rotation })}
          />
          <input
            type="range"
            aria-label="Turn the text"
            min={-90}
            max={90}
            step={5}
            disabled={isStacked}
            value={degrees}
            onChange={(event) => change({ rotation: event.target.valueAsNumber })}
          />
        </div>
        <FieldGroup label="Text control">
          <Checkbox
            label="Wrap text"
            checked={format.wrap}
            mixed={isMixed('wrap')}
            onChange={(wrap) => change({ wrap })}
          />
          <Checkbox
            label="Shrink to fit"
            checked={format.shrinkToFit}
            mixed={isMixed('shrinkToFit')}
            disabled={format.wrap && !isMixed('wrap')}
            onChange={(shrinkToFit) => change({ shrinkToFit })}
          />
          <Checkbox
            label="Stack the letters"
            checked={isStacked}
            mixed={isMixed('rotation')}
            onChange={(on) => change({ rotation: on ? 'stacked' : 0 })}
          />
        </FieldGroup>
      </FieldRow>
    </>
  )
}
