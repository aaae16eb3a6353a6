import type { Drawing } from '@keepsheet/engine'
import { useEffect } from 'react'
import { create } from 'zustand'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'

/** By the workbook's number for the picture. Null for one that cannot be shown. */
const useUrls = create<Readonly<Record<number, string | null>>>(() => ({}))
let loads = new Map<number, Promise<void>>()

async function fetchPicture(id: number): Promise<void> {
  const asked = loads
  const picture = await engine.drawings.picture(activeSheetId(), id).catch((error) => {
    asked.delete(id)
    throw error
  })
  if (asked !== loads) return
  const blob = picture && new Blob([picture.bytes as Uint8Array<ArrayBuffer>], { type: picture.type })
  useUrls.setState({ [id]: blob ? URL.createObjectURL(blob) : null })
}

function loadPicture(id: number): Promise<void> {
  const load = loads.get(id) ?? fetchPicture(id)
  loads.set(id, load)
  return load
}

function pictureIds({ content }: Drawing): number[] {
  if (content.kind === 'group') return content.members.flatMap(({ drawing }) => pictureIds(drawing))
  const id = content.kind === 'picture' ? content.picture : content.kind === 'shape' && content.fill?.picture
  return id ? [id] : []
}

/** Once this is done, the drawings have their pictures from their first render on. */
export async function loadPictures(drawings: readonly Drawing[]): Promise<void> {
  await Promise.all(drawings.flatMap(pictureIds).map(loadPicture))
}

/** Undefined while the picture is on its way. */
export function usePictureUrl(id: number | undefined): string | null | undefined {
  const url = useUrls((urls) => (id ? urls[id] : null))
  useEffect(() => {
    if (id && url === undefined) loadPicture(id).catch(showError)
  }, [id, url])
  return url
}

export function forgetPictures(): void {
  for (const url of Object.values(useUrls.getState())) if (url) URL.revokeObjectURL(url)
  loads = new Map()
  useUrls.setState({}, true)
}
