import type { Page } from '@playwright/test'
import { boxOf, cellLocator } from './grid.ts'

/** Part of a screenshot: rows of colours such as '#FF0000'. */
export type Pixels = string[][]

/** The part of the page that is taken, since every pixel has to cross to the test. */
const AREA = { x: 0, y: 0, width: 1280, height: 640 }

/** A screenshot, from which cells can be cut out. */
export class Picture {
  private readonly page: Page
  private readonly data: Buffer
  private readonly width: number

  private constructor(page: Page, data: Buffer, width: number) {
    this.page = page
    this.data = data
    this.width = width
  }

  static async of(page: Page): Promise<Picture> {
    const png = (await page.screenshot({ clip: AREA })).toString('base64')
    const { rgba, width } = await page.evaluate(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
      context?.drawImage(image, 0, 0)
      const reader = new FileReader()
      reader.readAsDataURL(new Blob([context?.getImageData(0, 0, image.width, image.height).data ?? '']))
      await new Promise((resolve) => reader.addEventListener('load', resolve))
      return { rgba: String(reader.result).split(',')[1], width: image.width }
    }, png)
    return new Picture(page, Buffer.from(rgba, 'base64'), width)
  }

  /** A cell's pixels, the last of which are its right and bottom edges. A negative margin leaves the edges out. */
  async cell(name: string, margin = 0): Promise<Pixels> {
    const { x, y, width, height } = await boxOf(cellLocator(this.page, name))
    const colourAt = (across: number, down: number): string => {
      const at = ((Math.round(y) - margin + down) * this.width + Math.round(x) - margin + across) * 4
      return `#${this.data.toString('hex', at, at + 3).toUpperCase()}`
    }
    return Array.from({ length: height + 2 * margin }, (_, down) =>
      Array.from({ length: width + 2 * margin }, (_, across) => colourAt(across, down)),
    )
  }

  /** Where a cell has dark pixels, in shares of its size, with 0 at its left and top. Undefined if it has none. */
  async ink(name: string): Promise<Record<'left' | 'right' | 'top' | 'bottom', number> | undefined> {
    const pixels = await this.cell(name)
    const isDark = (colour: string): boolean => Number.parseInt(colour.slice(3, 5), 16) < 0x70
    const rows = pixels.map((row) => row.some(isDark))
    const columns = pixels[0].map((_, across) => pixels.some((row) => isDark(row[across])))
    if (!rows.includes(true)) return undefined
    return {
      left: columns.indexOf(true) / columns.length,
      right: (columns.lastIndexOf(true) + 1) / columns.length,
      top: rows.indexOf(true) / rows.length,
      bottom: (rows.lastIndexOf(true) + 1) / rows.length,
    }
  }
}

export const shareOf = (pixels: Pixels, colour: string): number =>
  pixels.flat().filter((each) => each === colour).length / pixels.flat().length
