import { ByteWriter, concatBytes } from '../../binary/bytes.ts'
import { writeCharacters } from '../../binary/text.ts'
import { type Color, channelsOf } from '../../model/color.ts'
import type { ExcelFont } from '../../model/format.ts'
import { doubleWords } from '../drawing/art.ts'

/** Record types ([MS-EMF] 2.1.1). */
const Emr = {
  header: 1,
  end: 14,
  backgroundMode: 18,
  textAlign: 22,
  textColor: 24,
  select: 37,
  brush: 39,
  delete: 40,
  ellipse: 42,
  font: 82,
  polygon: 86,
  smallText: 108,
} as const
const Stock = { nullBrush: 0x80000005, nullPen: 0x80000008, systemFont: 0x8000000d } as const
const HEADER_SIZE = 88
const SIGNATURE = 0x464d4520
const TRANSPARENT = 1
const NO_RECTANGLE = 0x100
const ONE_AS_FLOAT = 0x3f800000
const TEXT_ALIGNMENTS = { left: 0, justify: 0, right: 2, center: 6 } as const
const FACE_NAME_LENGTH = 32
const DEFAULT_CHARACTER_SET = 1
/** The picture is drawn for a screen of 96 pixels to the inch. */
const SCREEN = { pixels: 1920, millimetres: 508 }
export const HUNDREDTHS_PER_PIXEL: number = (100 * SCREEN.millimetres) / SCREEN.pixels

function colorRef(color: Color): number {
  const [red = 0, green = 0, blue = 0] = color === 'auto' ? [] : channelsOf(color)
  return red | (green << 8) | (blue << 16)
}

/** Writes a small .emf file. All measures are whole pixels. */
export class EmfWriter {
  private readonly width: number
  private readonly height: number
  private readonly out = new ByteWriter()
  private count = 1

  constructor(width: number, height: number) {
    this.width = width
    this.height = height
    this.record(Emr.backgroundMode, doubleWords(TRANSPARENT))
    this.record(Emr.select, doubleWords(Stock.nullPen))
  }

  /** `points` are x and y in turn. */
  polygon(color: Color, ...points: number[]): void {
    const body = new ByteWriter().bytes(doubleWords(0, 0, this.width, this.height, points.length / 2))
    this.filling(color, Emr.polygon, points.reduce((out, value) => out.u16(value), body).finish())
  }

  rectangle(color: Color, x: number, y: number, width: number, height: number): void {
    this.polygon(color, x, y, x + width, y, x + width, y + height, x, y + height)
  }

  circle(color: Color, x: number, y: number, size: number): void {
    this.filling(color, Emr.ellipse, doubleWords(x, y, x + size + 1, y + size + 1))
  }

  /** `y` is the top of the line. */
  text(text: string, x: number, y: number, font: ExcelFont, alignment: keyof typeof TEXT_ALIGNMENTS): void {
    const logFont = new ByteWriter().bytes(doubleWords(1, -Math.round(font.height / 15), 0, 0, 0, font.weight))
    logFont
      .bytes([font.options.italic, font.underline !== 'none', font.options.struckOut].map(Number))
      .u8(DEFAULT_CHARACTER_SET)
      .zeros(4)
    writeCharacters(logFont, font.name.slice(0, FACE_NAME_LENGTH - 1).padEnd(FACE_NAME_LENGTH, '\0'), true)
    this.record(Emr.font, logFont.finish())
    this.record(Emr.textColor, doubleWords(colorRef(font.color)))
    this.record(Emr.textAlign, doubleWords(TEXT_ALIGNMENTS[alignment]))
    // Unlike the usual record for text, this one needs no widths of letters.
    const body = new ByteWriter().bytes(doubleWords(x, y, text.length, NO_RECTANGLE, 1, ONE_AS_FLOAT, ONE_AS_FLOAT))
    this.using(
      Stock.systemFont,
      Emr.smallText,
      writeCharacters(body, text, true)
        .zeros(2 * (text.length % 2))
        .finish(),
    )
  }

  finish(): Uint8Array {
    this.record(Emr.end, doubleWords(0, 16, 20))
    const { width, height, out, count } = this
    const frame = [width, height].map((size) => Math.round(size * HUNDREDTHS_PER_PIXEL))
    const { pixels, millimetres } = SCREEN
    const head = doubleWords(Emr.header, HEADER_SIZE, 0, 0, width - 1, height - 1, 0, 0, ...frame, SIGNATURE, 0x10000)
    const sizes = doubleWords(HEADER_SIZE + out.length, count, 2, 0, 0, 0, pixels, pixels, millimetres, millimetres)
    return concatBytes([head, sizes, out.finish()])
  }

  private filling(color: Color, type: number, body: Uint8Array): void {
    this.record(Emr.brush, doubleWords(1, 0, colorRef(color), 0))
    this.using(Stock.nullBrush, type, body)
  }

  /** Draws with the object that was just made, and then puts a stock object in its place. */
  private using(stock: number, type: number, body: Uint8Array): void {
    this.record(Emr.select, doubleWords(1))
    this.record(type, body)
    this.record(Emr.select, doubleWords(stock))
    this.record(Emr.delete, doubleWords(1))
  }

  private record(type: number, body: Uint8Array): void {
    this.out
      .u32(type)
      .u32(8 + body.length)
      .bytes(body)
    this.count++
  }
}
