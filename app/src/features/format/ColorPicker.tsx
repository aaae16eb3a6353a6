import './color-picker.css'
import type { Color } from '@keepsheet/engine'
import { Ban } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { create } from 'zustand'
import { useDocument } from '../../core/document/document.ts'
import { ArrowGrid } from '../../ui/ArrowGrid.tsx'
import { Button } from '../../ui/Button.tsx'
import { TextField } from '../../ui/fields.tsx'
import { colorName, parseColor, pickerColors } from './palette.ts'

const COLUMNS = 8

const useRecentColors = create<{ readonly colors: readonly Color[] }>(() => ({ colors: [] }))

interface PickerProps {
  readonly value: Color
  readonly onChange: (color: Color) => void
}

function Swatches({
  label,
  colors,
  value,
  onChange,
}: PickerProps & { readonly label: string; readonly colors: readonly Color[] }): ReactNode {
  const tabStop = colors.includes(value) ? value : colors[0]
  return (
    <ArrowGrid label={label} columns={COLUMNS} className="swatches">
      {colors.map((color) => (
        <button
          key={color}
          type="button"
          className="swatch"
          style={{ background: color }}
          title={colorName(color)}
          aria-label={colorName(color)}
          aria-pressed={color === value}
          tabIndex={color === tabStop ? 0 : -1}
          onClick={() => onChange(color)}
        />
      ))}
    </ArrowGrid>
  )
}

function CustomColor({ value, onChange }: PickerProps): ReactNode {
  const [text, setText] = useState(value === 'auto' ? '' : value)
  const color = parseColor(text)
  function apply(): void {
    if (!color) return
    useRecentColors.setState(({ colors }) => ({ colors: [...new Set([color, ...colors])].slice(0, COLUMNS) }))
    onChange(color)
  }
  return (
    <div className="custom-color">
      <input
        type="color"
        aria-label="Mix a colour"
        value={color ?? '#0d7a55'}
        onChange={(event) => setText(event.target.value.toUpperCase())}
      />
      <TextField
        label="Hex colour"
        hideLabel
        placeholder="#RRGGBB"
        value={text}
        onChange={setText}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          apply()
        }}
      />
      <Button disabled={!color} onClick={apply}>
        Use
      </Button>
    </div>
  )
}

/** The workbook's palette, the colours mixed lately, and a way to any other. */
export function ColorPicker({
  autoLabel = 'Automatic',
  ...picker
}: PickerProps & { readonly autoLabel?: string | undefined }): ReactNode {
  const palette = useDocument((state) => state.summary?.palette)
  const recent = useRecentColors((state) => state.colors)
  return (
    <div className="color-picker">
      <button type="button" className="list-option" onClick={() => picker.onChange('auto')}>
        <Ban size={15} />
        {autoLabel}
      </button>
      <Swatches label="Workbook colours" colors={pickerColors(palette ?? [])} {...picker} />
      {recent.length > 0 && <Swatches label="Recent colours" colors={recent} {...picker} />}
      <CustomColor {...picker} />
    </div>
  )
}
