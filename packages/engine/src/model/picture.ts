/** An image file that browsers can show. */
export interface Picture {
  readonly type: 'image/png' | 'image/jpeg' | 'image/bmp' | 'image/gif'
  readonly bytes: Uint8Array
}

/** An image file of Windows' drawing commands, which browsers cannot show by themselves. */
export interface Metafile {
  readonly type: 'image/emf' | 'image/wmf'
  readonly bytes: Uint8Array
}

/** The pictures that came with the file, numbered from 1. */
export interface StoredPictures {
  count(): number
  picture(id: number): Picture | undefined
  metafile(id: number): Metafile | undefined
}

export interface PictureStore {
  readonly stored: StoredPictures
  /** Numbered after the stored ones. Only those that are used are saved. */
  readonly added: readonly (Picture | Metafile)[]
}

export const isMetafile = (image: Picture | Metafile): image is Metafile =>
  image.type === 'image/emf' || image.type === 'image/wmf'

export function pictureAt({ stored, added }: PictureStore, id: number): Picture | undefined {
  const own = added[id - stored.count() - 1]
  return own && !isMetafile(own) ? own : stored.picture(id)
}

export function metafileAt({ stored, added }: PictureStore, id: number): Metafile | undefined {
  const own = added[id - stored.count() - 1]
  return own && isMetafile(own) ? { type: own.type, bytes: new Uint8Array(own.bytes) } : stored.metafile(id)
}

/** The limits of a picture that is added: its bytes, and its width times its height. */
export const MAX_PICTURE_SIZE: number = 25 << 20
export const MAX_PICTURE_PIXELS = 100_000_000

/** The picture that `&G` stands for in one section of a header or footer. */
export interface HeaderPicture {
  readonly part: 'header' | 'footer'
  readonly section: 'left' | 'center' | 'right'
  /** In pixels, 96 to the inch. */
  readonly width: number
  readonly height: number
  readonly image: Picture | Metafile
}
