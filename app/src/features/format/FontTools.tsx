import './tools.css'
import type { ReactNode } from 'react'
import { useDocument } from '../../core/document/document.ts'
import { fontFamilies } from '../../grid/paint/fonts.ts'
import {
  FONT_NAMES,
  FONT_SIZES,
  fontNamed,
  LARGEST_FONT_SIZE,
  LONGEST_FONT_NAME,
  TWIPS_PER_POINT,
} from '../../protocol/formatting/fonts.ts'
import { formatCells } from './apply.ts'
import { ComboTool } from './ComboTool.tsx'
import { useFormat } from './use-format.ts'

function FontNameTool(): ReactNode {
  const defaultFont = useDocument((state) => state.summary?.defaultFont)
  const name = useFormat(({ font }) => font.name)
  if (!defaultFont) return null
  const value = name ?? defaultFont.name
  return (
    <ComboTool
      className="font-name"
      label="Font"
      value={value}
      choices={[...new Set([defaultFont.name, value, ...FONT_NAMES])].sort()}
      parse={(typed) => (typed !== '' && typed.length <= LONGEST_FONT_NAME ? typed : undefined)}
      rule={`A font’s name has at most ${LONGEST_FONT_NAME} characters.`}
      styleOf={(choice) => ({ fontFamily: fontFamilies({ ...defaultFont, ...fontNamed(choice) }) })}
      onChange={(choice) => formatCells('Font', { font: fontNamed(choice) })}
    />
  )
}

function parseSize(typed: string): string | undefined {
  const size = Math.round(Number(typed.replace(',', '.')) * 2) / 2
  return size >= 1 && size <= LARGEST_FONT_SIZE ? String(size) : undefined
}

function FontSizeTool(): ReactNode {
  const defaultHeight = useDocument((state) => state.summary?.defaultFont.height ?? 0)
  const height = useFormat(({ font }) => font.height) ?? defaultHeight
  return (
    <ComboTool
      className="font-size"
      label="Font size"
      value={String(height / TWIPS_PER_POINT)}
      choices={FONT_SIZES.map(String)}
      parse={parseSize}
      rule={`From 1 to ${LARGEST_FONT_SIZE}`}
      onChange={(size) => formatCells('Font size', { font: { height: Number(size) * TWIPS_PER_POINT } })}
    />
  )
}

export function FontTools(): ReactNode {
  return (
    <>
      <FontNameTool />
      <FontSizeTool />
    </>
  )
}
