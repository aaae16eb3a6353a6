import { type Color, defaultThresholds, type IconSet, type RuleThreshold } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { Checkbox, FieldGroup, FieldRow, NumberField, optionsOf, SelectField } from '../../../ui/fields.tsx'
import { ColorField } from '../../format/index.ts'
import type { Graphic } from './format-form.ts'
import { Icon } from './Samples.tsx'

interface GraphicProps {
  readonly rule: Graphic
  readonly onChange: (rule: Graphic) => void
}

const SCALES: Readonly<Record<string, readonly Color[]>> = {
  'Red, yellow, green': ['#F8696B', '#FFEB84', '#63BE7B'],
  'Green, yellow, red': ['#63BE7B', '#FFEB84', '#F8696B'],
  'Blue, white, red': ['#5A8AC6', '#FFFFFF', '#F8696B'],
  'White to green': ['#FFFFFF', '#63BE7B'],
  'White to blue': ['#FFFFFF', '#5A8AC6'],
  'White to red': ['#FFFFFF', '#F8696B'],
}

const ICON_SETS: Readonly<Record<IconSet, string>> = {
  '3TrafficLights': '3 traffic lights',
  '3TrafficLightsRimmed': '3 traffic lights, rimmed',
  '3Arrows': '3 arrows',
  '3ArrowsGray': '3 grey arrows',
  '3Flags': '3 flags',
  '3Signs': '3 signs',
  '3Symbols': '3 symbols, circled',
  '3SymbolsPlain': '3 symbols',
  '4TrafficLights': '4 traffic lights',
  '4Arrows': '4 arrows',
  '4ArrowsGray': '4 grey arrows',
  '4RedToBlack': '4 discs, red to black',
  '4Rating': '4 ratings',
  '5Arrows': '5 arrows',
  '5ArrowsGray': '5 grey arrows',
  '5Rating': '5 ratings',
  '5Quarters': '5 quarters',
}

const KINDS = optionsOf({
  lowest: 'Lowest value',
  highest: 'Highest value',
  number: 'Number',
  percent: 'Per cent',
  percentile: 'Percentile',
})

function ThresholdFields({ rule, onChange }: GraphicProps): ReactNode {
  const thresholds = rule.thresholds ?? defaultThresholds(rule)
  const last = thresholds.length - 1
  return thresholds.map(({ kind, value }, index) => {
    // The first icon is for all below the second.
    if (rule.kind === 'icons' && index === 0) return null
    const change = (changes: Partial<RuleThreshold>): void =>
      onChange({ ...rule, thresholds: thresholds.map((old, at) => (at === index ? { ...old, ...changes } : old)) })
    const name =
      rule.kind === 'icons'
        ? `Icon ${index + 1} from`
        : index === 0
          ? 'Minimum'
          : index === last
            ? 'Maximum'
            : 'Midpoint'
    const end = rule.kind === 'icons' ? undefined : { 0: 'lowest', [last]: 'highest' }[index]
    const isEnd = (one: string): boolean => one === 'lowest' || one === 'highest'
    return (
      <div key={index} className="rule-threshold">
        <span className="field-label">
          {rule.kind === 'icons' && <Icon set={rule.icons} index={rule.reversed ? last - index : index} />}
          {rule.kind === 'icons' ? 'From' : name}
        </span>
        <SelectField
          hideLabel
          label={name}
          options={KINDS.filter((option) => !isEnd(option.value) || option.value === end || option.value === kind)}
          value={kind}
          onChange={(next) => change({ kind: next, value: kind === 'highest' ? 100 : value })}
        />
        {isEnd(kind) ? (
          <span />
        ) : (
          <NumberField
            hideLabel
            label={`${name}: value`}
            step="any"
            value={value}
            onChange={(value) => change({ value })}
          />
        )}
        {rule.kind === 'colorScale' && (
          <ColorField
            hideLabel
            label={`${name}: colour`}
            autoLabel="White"
            value={rule.colors[index] ?? 'auto'}
            onChange={(color) =>
              onChange({ ...rule, colors: rule.colors.with(index, color === 'auto' ? '#FFFFFF' : color) })
            }
          />
        )}
      </div>
    )
  })
}

/** The fields of a colour scale, a data bar or an icon set. */
export function GraphicFields({ rule, onChange }: GraphicProps): ReactNode {
  const thresholdsFor = (count: number): Graphic['thresholds'] =>
    rule.thresholds?.length === count ? rule.thresholds : undefined
  return (
    <>
      {rule.kind === 'colorScale' && (
        <FieldGroup label="Colours">
          <div className="rule-styles">
            {Object.entries(SCALES).map(([name, colors]) => (
              <button
                key={name}
                type="button"
                className="rule-sample"
                style={{ background: `linear-gradient(to right, ${colors})` }}
                title={name}
                aria-label={name}
                aria-pressed={String(colors) === String(rule.colors)}
                onClick={() => onChange({ ...rule, colors, thresholds: thresholdsFor(colors.length) })}
              />
            ))}
          </div>
        </FieldGroup>
      )}
      {rule.kind === 'dataBar' && (
        <ColorField
          label="Colour"
          autoLabel="Blue"
          value={rule.color}
          onChange={(color) => onChange({ ...rule, color: color === 'auto' ? '#638EC6' : color })}
        />
      )}
      {rule.kind === 'icons' && (
        <SelectField
          label="Icon set"
          options={optionsOf(ICON_SETS)}
          value={rule.icons}
          onChange={(icons) => onChange({ ...rule, icons, thresholds: thresholdsFor(Number.parseInt(icons, 10)) })}
        />
      )}
      <div className="rule-thresholds">
        <ThresholdFields rule={rule} onChange={onChange} />
      </div>
      {rule.kind !== 'colorScale' && (
        <FieldRow>
          <Checkbox
            label="Hide the values"
            checked={rule.hidesValue ?? false}
            onChange={(hidesValue) => onChange({ ...rule, hidesValue })}
          />
          {rule.kind === 'icons' && (
            <Checkbox
              label="Reverse the order"
              checked={rule.reversed ?? false}
              onChange={(reversed) => onChange({ ...rule, reversed })}
            />
          )}
        </FieldRow>
      )}
    </>
  )
}
