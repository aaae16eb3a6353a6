import type { Chart } from '@keepsheet/engine'
import { currentLocale } from '../../core/document/locale.ts'
import { downloadBlob } from '../../ui/download.ts'
import { toast } from '../../ui/toast.ts'
import type { Size } from '../drawings/index.ts'
import { renderChart, toElement } from './render.ts'

/** Pixels of the picture for each of the screen's, as long as a canvas can hold them. */
const SHARPNESS = 2
const MOST_PIXELS = 8000

/** Downloads a chart as a PNG file on white. */
export async function savePicture(chart: Chart, size: Size): Promise<void> {
  const svg = toElement(renderChart(chart, size, currentLocale()).svg)
  const scale = Math.min(SHARPNESS, MOST_PIXELS / Math.max(size.width, size.height))
  const canvas = document.createElement('canvas')
  canvas.width = Math.max(1, Math.round(size.width * scale))
  canvas.height = Math.max(1, Math.round(size.height * scale))
  svg.setAttribute('width', String(size.width))
  svg.setAttribute('height', String(size.height))
  // XML has no way to write most control characters, or half a surrogate pair.
  const xml = new XMLSerializer().serializeToString(svg).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([xml], { type: 'image/svg+xml' }))
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const context = canvas.getContext('2d')
  if (context) {
    context.fillStyle = '#FFFFFF'
    context.fillRect(0, 0, canvas.width, canvas.height)
    context.drawImage(image, 0, 0, canvas.width, canvas.height)
  }
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve))
  if (!picture) throw new Error('The browser could not make a picture of this chart.')
  downloadBlob(
    picture,
    `${
      chart.title
        .replace(/[\s\\/:*?"<>|]+/g, ' ')
        .trim()
        .slice(0, 80) || 'Chart'
    }.png`,
  )
  if (chart.shapes.length > 0) toast('The picture leaves out the text boxes and shapes inside this chart.')
}
