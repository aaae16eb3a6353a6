import { useEffect } from 'react'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { openClickedLinks } from './open-link.ts'
import { useLinks } from './sheet-links.ts'

/** Shows nothing: it makes the links of the sheet on screen work. */
export function LinksLayer(): null {
  useSheetStoreUpdates(useLinks)
  useEffect(openClickedLinks, [])
  return null
}
