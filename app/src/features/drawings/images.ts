import { MAX_PICTURE_PIXELS, MAX_PICTURE_SIZE } from '@keepsheet/engine'
import type { Size } from './placement.ts'

/** An image file that a workbook can hold, with the size at which it is meant to be seen. */
export interface Image extends Size {
  readonly bytes: Uint8Array
}

/** A larger image is scaled down to this, which still prints sharply across a page. */
const LONGEST_SIDE = 3000
const JPEG_QUALITY = 0.9

const refusal = (file: File, why: string): Error =>
  Object.assign(new Error(`${file.name} ${why}`), { code: 'bad-image' })

/** Refuses a file that is too large before the browser spends any time on its pixels. */
export async function decodeImage(file: File): Promise<HTMLImageElement> {
  if (file.size > MAX_PICTURE_SIZE)
    throw refusal(file, `is too large. A picture can be at most ${MAX_PICTURE_SIZE >> 20} MB.`)
  const element = document.createElement('img')
  element.src = URL.createObjectURL(file)
  const isLoaded = await new Promise((resolve) => {
    element.onload = () => resolve(true)
    element.onerror = () => resolve(false)
  })
  URL.revokeObjectURL(element.src)
  const { naturalWidth: width, naturalHeight: height } = element
  if (!isLoaded || width * height === 0)
    throw refusal(file, 'is damaged, or is not a picture that this browser can read. Try a PNG or JPEG file.')
  if (width * height > MAX_PICTURE_PIXELS)
    throw refusal(
      file,
      `is too large: ${width} by ${height} pixels. A picture can have at most ${MAX_PICTURE_PIXELS / 1e6} million.`,
    )
  return element
}

export function paint(element: HTMLImageElement, scale: number): HTMLCanvasElement {
  const canvas = document.createElement('canvas')
  canvas.width = Math.max(1, Math.round(element.naturalWidth * scale))
  canvas.height = Math.max(1, Math.round(element.naturalHeight * scale))
  canvas.getContext('2d')?.drawImage(element, 0, 0, canvas.width, canvas.height)
  return canvas
}

/** Not by `toBlob`, which waits until the browser is idle, and that can take seconds. */
export function encode(canvas: HTMLCanvasElement, type: 'image/png' | 'image/jpeg'): Uint8Array {
  const text = atob(canvas.toDataURL(type, JPEG_QUALITY).split(',')[1] ?? '')
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))
}

/** Exif's entry for the orientation, in either byte order, with any value but "upright". Excel would ignore it. */
const TURNED = /0112000300000001000[2-8]|12010300010000000[2-8]00/
const EXIF_REACH = 0x1000

/** PNG and JPEG files go in as they are, unless they are huge or turned. Any other kind becomes a PNG. */
export async function readImage(file: File): Promise<Image> {
  const element = await decodeImage(file)
  const size = { width: element.naturalWidth, height: element.naturalHeight }
  const bytes = new Uint8Array(await file.arrayBuffer())
  const head = Array.from(bytes.subarray(0, EXIF_REACH), (byte) => byte.toString(16).padStart(2, '0')).join('')
  const [isPng, isJpeg] = [head.startsWith('89504e47'), head.startsWith('ffd8ff')]
  const room = LONGEST_SIDE / Math.max(size.width, size.height)
  if (room >= 1 && (isPng || (isJpeg && !TURNED.test(head)))) return { ...size, bytes }
  const canvas = paint(element, Math.min(room, file.type === 'image/svg+xml' ? 3 : 1))
  return { ...size, bytes: encode(canvas, isJpeg ? 'image/jpeg' : 'image/png') }
}

/** Asks for image files. Gives none if the user cancels. */
export function chooseImages(multiple: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: 'image/*', multiple })
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}
