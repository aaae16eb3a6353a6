import { expose } from 'comlink'
import { convertMetafileToDataUrl } from 'emf-converter/lite'

/** A font that is not installed would otherwise be replaced by one with serifs. */
const SANS_SERIF = [
  'calibri',
  'tahoma',
  'segoe ui',
  'verdana',
  'ms sans serif',
  'microsoft sans serif',
  'ms shell dlg',
  'system',
]

/** The sizes are enough to stay sharp on a dense screen and on paper. */
const OPTIONS = {
  dpiScale: 3,
  maxWidth: 2000,
  maxHeight: 2000,
  gdiAntialias: true,
  fontFamilyMap: Object.fromEntries(SANS_SERIF.map((name) => [name, `"${name}", Arial, sans-serif`])),
}

const EMF_SIGNATURE = 0x464d4520
const Header = { bounds: 8, frame: 24, signature: 40, pixels: 72, millimetres: 80, end: 88 } as const

/** The converter shows an EMF's bounds, which hug the ink. Excel shows its frame, with the margins around the ink. */
function boundedByFrame(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const number = (at: number): number => view.getInt32(at, true)
  if (bytes.length < Header.end || number(Header.signature) !== EMF_SIGNATURE) return bytes
  const edges = [0, 4, 8, 12].map(
    (at) =>
      (number(Header.frame + at) * number(Header.pixels + (at % 8))) / (100 * number(Header.millimetres + (at % 8))),
  )
  const [left = 0, top = 0, right = 0, bottom = 0] = edges.map(Math.round)
  if (!(right > left && bottom > top) || !edges.every(Number.isFinite)) return bytes
  for (const [index, edge] of [left, top, right - 1, bottom - 1].entries())
    view.setInt32(Header.bounds + 4 * index, edge, true)
  return bytes
}

/** A PNG as a data address; null if the metafile cannot be drawn. */
const draw = (bytes: Uint8Array): Promise<string | null> => convertMetafileToDataUrl(boundedByFrame(bytes), OPTIONS)

export type MetafileWorker = typeof draw

expose(draw)
