import type { TextRun } from '@keepsheet/engine'
import type { CSSProperties, ReactNode } from 'react'
import { cssFont, fontPixels } from '../../grid/paint/fonts.ts'

interface RichTextProps {
  readonly text: string
  readonly runs: readonly TextRun[]
  readonly scale: number
}

const RAISED = { none: undefined, superscript: 'super', subscript: 'sub' } as const

export function runStyle({ font }: TextRun, scale: number): CSSProperties {
  const lines = [font.underline !== 'none' && 'underline', font.options.struckOut && 'line-through']
  return {
    font: cssFont(font, fontPixels(font) * scale * (font.escapement === 'none' ? 1 : 2 / 3), '1.2'),
    color: font.color === 'auto' ? '#000' : font.color,
    verticalAlign: RAISED[font.escapement],
    textDecorationLine: lines.filter(Boolean).join(' '),
  }
}

/** Text in the fonts of its runs. Its parent needs a font size of 0, so that only these set the height of a line. */
export function RichText({ text, runs, scale }: RichTextProps): ReactNode {
  return runs.map((run, index) => (
    <span key={index} style={runStyle(run, scale)}>
      {text.slice(run.start, runs[index + 1]?.start)}
    </span>
  ))
}
