import { ChartColumn, FileBox, Image, Shapes, SlidersHorizontal, Type } from 'lucide-react'
import type { ReactNode } from 'react'
import { describeKept, type KeptContent } from './kept-labels.ts'

const ICONS = {
  chart: ChartColumn,
  control: SlidersHorizontal,
  embedded: FileBox,
  metafile: Image,
  wordArt: Type,
  shape: Shapes,
}

/** Stands where something is kept in the file but cannot be drawn. */
export function KeptFrame({ content, scale }: { readonly content: KeptContent; readonly scale: number }): ReactNode {
  const Icon = ICONS[content.kind]
  const { kind, caption } = describeKept(content)
  return (
    <div className="kept-frame" style={{ fontSize: 12 * scale }}>
      <div className="kept-frame-label">
        <Icon />
        <span className="kept-frame-title">{caption || kind}</span>
        <span className="kept-frame-remark">{caption ? `${kind}, kept` : 'Kept'} in the file</span>
      </div>
    </div>
  )
}
