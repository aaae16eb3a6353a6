/** Pixels that are fainter than this do not count as ink. */
const FAINT = 24
const MARGIN = 4

const lightness = (data: Uint8ClampedArray, at: number): number =>
  0.3 * (data[at] as number) + 0.59 * (data[at + 1] as number) + 0.11 * (data[at + 2] as number)

/** Makes the paper of a scan or photograph transparent. An image that has a transparent ground already stays as it is. */
export function removePaper(data: Uint8ClampedArray): void {
  const counts = new Uint32Array(256)
  for (let at = 0; at < data.length; at += 4) {
    if ((data[at + 3] as number) < FAINT) return
    const level = Math.round(lightness(data, at))
    counts[level] = (counts[level] as number) + 1
  }
  // Most of the image is paper, so the median is its shade. The gap below it allows for uneven light.
  let [paper, seen] = [-1, 0]
  while (seen < data.length / 8) seen += counts[++paper] as number
  const [clear, solid] = [paper * 0.82, paper * 0.55]
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] = (255 * (clear - lightness(data, at))) / (clear - solid || 1)
  }
}

/** The part of a canvas that holds ink; undefined if there is none. */
export function trimmed(canvas: HTMLCanvasElement): HTMLCanvasElement | undefined {
  const { width, height } = canvas
  const data = canvas.getContext('2d')?.getImageData(0, 0, width, height).data ?? []
  let [left, top, right, bottom] = [width, height, -1, -1]
  for (let pixel = 0; pixel < width * height; pixel++) {
    if ((data[4 * pixel + 3] ?? 0) < FAINT) continue
    const [x, y] = [pixel % width, Math.floor(pixel / width)]
    ;[left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y]
  }
  if (right < 0) return undefined
  const ink = document.createElement('canvas')
  ink.width = right - left + 1 + 2 * MARGIN
  ink.height = bottom - top + 1 + 2 * MARGIN
  ink.getContext('2d')?.drawImage(canvas, MARGIN - left, MARGIN - top)
  return ink
}
