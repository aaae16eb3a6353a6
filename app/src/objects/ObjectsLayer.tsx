import { type ReactNode, useEffect } from 'react'
import { useDocument } from '../state/document.ts'
import { useSheetLayout } from '../state/sheet-layout.ts'
import { CellCard } from './CellCard.tsx'
import { Drawings } from './drawings/Drawings.tsx'
import { forgetPictures } from './drawings/pictures.ts'
import { FilterButtons } from './filter/FilterButtons.tsx'
import { followClickedLinks } from './links/follow-link.ts'
import { NoteMarks } from './notes/NoteMarks.tsx'
import { ObjectsSummary } from './ObjectsSummary.tsx'
import { followSheetObjects } from './sheet-objects.ts'

/** Pictures, shapes, notes, links and filter buttons, over the grid. */
export function ObjectsLayer(): ReactNode {
  const sheet = useDocument((state) => state.sheetId)
  const geometry = useSheetLayout((state) => (state.sheet === sheet ? state.geometry : undefined))
  useEffect(() => (sheet === undefined ? undefined : followSheetObjects(sheet)), [sheet])
  useEffect(followClickedLinks, [])
  useEffect(() => forgetPictures, [])
  if (!geometry) return null
  return (
    <>
      <Drawings geometry={geometry} />
      <FilterButtons geometry={geometry} />
      <NoteMarks geometry={geometry} />
      <CellCard />
      <ObjectsSummary />
    </>
  )
}
