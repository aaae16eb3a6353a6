import { expose } from 'comlink'
import { convertMetafileToDataUrl } from 'emf-converter/lite'

/** Enough to stay sharp on a dense screen and on paper. */
const OPTIONS = { dpiScale: 3, maxWidth: 2400, maxHeight: 2400, gdiAntialias: true }

/** A PNG as a data address; null if the metafile cannot be drawn. */
const draw = (bytes: Uint8Array): Promise<string | null> => convertMetafileToDataUrl(bytes, OPTIONS)

export type MetafileWorker = typeof draw

expose(draw)
