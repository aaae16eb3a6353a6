import { type Drawing, type Metafile, type Picture, withMembers } from '@keepsheet/engine'
import { useEffect } from 'react'
import { create } from 'zustand'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import { kindOf } from './kinds.ts'
import { drawMetafile } from './metafiles.ts'

/** By the workbook's number for the picture. Null for one that cannot be shown. */
const useUrls = create<Readonly<Record<number, string | null>>>(() => ({}))
let loads = new Map<number, Promise<void>>()

/** An address under which the browser can show an image file; null if it cannot be drawn. */
export async function imageUrl(
  { type, bytes }: Picture | Metafile,
  isWanted = (): boolean => true,
): Promise<string | null> {
  if (type === 'image/emf' || type === 'image/wmf') return drawMetafile(bytes, isWanted)
  return URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }))
}

async function fetchPicture(id: number): Promise<void> {
  const asked = loads
  const picture = await engine.drawings.picture(activeSheetId(), id).catch((error) => {
    asked.delete(id)
    throw error
  })
  if (asked !== loads) return
  const url = picture ? await imageUrl(picture, () => asked === loads) : null
  if (asked !== loads) return
  URL.revokeObjectURL(useUrls.getState()[id] ?? '')
  useUrls.setState({ [id]: url })
}

function loadPicture(id: number): Promise<void> {
  const load = loads.get(id) ?? fetchPicture(id)
  loads.set(id, load)
  return load
}

function pictureOf({ content }: Drawing): number | undefined {
  if (content.kind === 'picture') return content.picture
  if (content.kind === 'shape') return content.fill?.picture
  return content.kind === 'group' ? undefined : content.preview?.picture
}

/** Once this is done, the drawings show all that they have from their first render on. */
export async function loadPictures(drawings: readonly Drawing[]): Promise<void> {
  const all = drawings.flatMap(withMembers)
  await Promise.all([
    ...all.flatMap((drawing) => pictureOf(drawing) || []).map(loadPicture),
    ...[...new Set(all.map(kindOf))].map((kind) => kind?.prepare?.()),
  ])
}

/** A new picture may have the number of one whose insertion was undone. */
export async function reloadPictures(drawings: readonly Drawing[]): Promise<void> {
  for (const drawing of drawings) loads.delete(pictureOf(drawing) ?? 0)
  await loadPictures(drawings)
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
