import type { CharacterSet, Escapement, FontFamily, FontOptions, FontPatch, Underline } from '@keepsheet/engine'
import { type ReactNode, useId } from 'react'
import { ADJUSTMENTS } from '../../protocol/formatting/adjustments.ts'
import {
  FONT_NAMES,
  fontNamed,
  LARGEST_FONT_SIZE,
  LONGEST_FONT_NAME,
  TWIPS_PER_POINT,
} from '../../protocol/formatting/fonts.ts'
import { Checkbox, FieldGroup, FieldRow, NumberField, optionsOf, SelectField, TextField } from '../../ui/fields.tsx'
import { ColorField } from './ColorField.tsx'
import type { DraftProps } from './draft.ts'

const UNDERLINES = optionsOf<Underline>({
  none: 'None',
  single: 'Single',
  double: 'Double',
  singleAccounting: 'Single accounting',
  doubleAccounting: 'Double accounting',
})
const POSITIONS = optionsOf<Escapement>({ none: 'Normal', superscript: 'Superscript', subscript: 'Subscript' })
const EFFECTS = optionsOf<keyof FontOptions>({
  italic: 'Italic',
  struckOut: 'Strikethrough',
  outline: 'Outline',
  shadow: 'Shadow',
})
const FAMILIES = optionsOf<FontFamily>({
  none: 'Any',
  swiss: 'Sans serif',
  roman: 'Serif',
  modern: 'Fixed width',
  script: 'Script',
  decorative: 'Decorative',
})
const CHARACTER_SETS = optionsOf<CharacterSet>({
  default: 'System default',
  ansi: 'Western',
  eastEuropean: 'Central European',
  baltic: 'Baltic',
  cyrillic: 'Cyrillic',
  greek: 'Greek',
  turkish: 'Turkish',
  hebrew: 'Hebrew',
  arabic: 'Arabic',
  thai: 'Thai',
  vietnamese: 'Vietnamese',
  shiftJis: 'Japanese',
  hangul: 'Korean',
  johab: 'Korean (Johab)',
  gb2312: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  symbol: 'Symbols',
  mac: 'Macintosh',
  oem: 'DOS',
})

export function FontTab({ format, change, isMixed }: DraftProps): ReactNode {
  const { font } = format
  const changeFont = (patch: FontPatch): void => change({ font: patch })
  const namesId = useId()
  return (
    <>
      <FieldRow>
        <TextField
          label="Font name"
          required
          maxLength={LONGEST_FONT_NAME}
          list={namesId}
          value={font.name}
          mixed={isMixed('font.name')}
          onChange={(name) => changeFont(fontNamed(name))}
        />
        <NumberField
          label="Size"
          min={1}
          max={LARGEST_FONT_SIZE}
          step="any"
          value={font.height / TWIPS_PER_POINT}
          mixed={isMixed('font.height')}
          onChange={(size) => changeFont({ height: Math.round(size * TWIPS_PER_POINT) })}
        />
        <ColorField
          label="Colour"
          value={font.color}
          mixed={isMixed('font.color')}
          onChange={(color) => changeFont({ color })}
        />
      </FieldRow>
      <datalist id={namesId}>
        {FONT_NAMES.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <FieldGroup label="Style">
        <div className="font-effects">
          <Checkbox
            label="Bold"
            checked={ADJUSTMENTS.bold.isOn?.(format) ?? false}
            mixed={isMixed('font.weight')}
            onChange={(on) => changeFont({ weight: on ? 700 : 400 })}
          />
          {EFFECTS.map(({ value, label }) => (
            <Checkbox
              key={value}
              label={label}
              checked={font.options[value]}
              mixed={isMixed(`font.options.${value}`)}
              onChange={(on) => changeFont({ options: { [value]: on } })}
            />
          ))}
        </div>
      </FieldGroup>
      <FieldRow>
        <SelectField
          label="Underline"
          options={UNDERLINES}
          value={font.underline}
          mixed={isMixed('font.underline')}
          onChange={(underline) => changeFont({ underline })}
        />
        <SelectField
          label="Position"
          options={POSITIONS}
          value={font.escapement}
          mixed={isMixed('font.escapement')}
          onChange={(escapement) => changeFont({ escapement })}
        />
        <NumberField
          label="Weight"
          min={100}
          max={1000}
          value={font.weight}
          mixed={isMixed('font.weight')}
          onChange={(weight) => changeFont({ weight })}
        />
      </FieldRow>
      <FieldRow>
        <SelectField
          label="Family, if the font is missing"
          options={FAMILIES}
          value={font.family}
          mixed={isMixed('font.family')}
          onChange={(family) => changeFont({ family })}
        />
        <SelectField
          label="Character set"
          options={CHARACTER_SETS}
          value={font.characterSet}
          mixed={isMixed('font.characterSet')}
          onChange={(characterSet) => changeFont({ characterSet })}
        />
      </FieldRow>
    </>
  )
}
