import { u16 } from '../../binary/bytes.ts'
import { type Color, DEFAULT_PALETTE, tinted } from '../../model/color.ts'
import type { CellFormat, ExcelFont, FontPatch, FormatPatch, FormatTable } from '../../model/format.ts'
import { type Journal, replacement } from '../../model/journal.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { checkedColor, checkProperties, tableFull } from './checks.ts'
import { DEFAULT_FONT, fontKey, patchFont, readFont } from './font.ts'
import { GrowingTable } from './growing-table.ts'
import { NumberFormats } from './number-formats.ts'
import { colorAt, paletteRecord, readPalette } from './palette.ts'
import { readThemeColors } from './theme.ts'
import { FIELD_GROUPS, isStyleXf, REQUIRED_XFS, XF, XF_SIZE, type Xf } from './xf.ts'
import { checksumRecord, extensionKey, extensionRecord, NO_EXTENSION, readExtensions } from './xf-extension.ts'
import { effectivePatch, XfPatcher } from './xf-patcher.ts'
import { readXf } from './xf-reader.ts'

const MAX_XFS = 4050
const MAX_FONTS = 510
const MIN_FONTS = 4

// Font index 4 does not exist ([MS-XLS] 2.5.129).
const fontPosition = (index: number): number => (index > 4 ? index - 1 : index)
const fontIndex = (position: number): number => (position > 3 ? position + 1 : position)

/** The Font, Format, XF, XFExt and Palette records of a workbook. */
export class XfTable implements FormatTable {
  readonly defaultXf: number
  /** How many XFs the file came with. A cell that names a later one is damaged. */
  readonly originalCount: number
  palette: readonly Color[]
  private readonly globals: RecordList
  private readonly journal: Journal
  private readonly originalPalette: readonly Color[]
  private readonly fonts: GrowingTable<Uint8Array>
  private readonly xfs: GrowingTable<Xf>
  private readonly numberFormats: NumberFormats
  private readonly extensionsAreValid: boolean
  private theme: { colors: readonly Color[] | undefined } | undefined
  private formats = new WeakMap<Xf, CellFormat>()
  private decodedFonts = new WeakMap<Uint8Array, ExcelFont>()

  constructor(globals: RecordList, journal: Journal) {
    this.globals = globals
    this.journal = journal
    this.palette = this.originalPalette = readPalette(globals.first(Id.palette))
    this.numberFormats = new NumberFormats(globals, journal)
    const extensions = readExtensions(globals)
    this.extensionsAreValid = extensions !== undefined
    const xfs = globals
      .all(Id.xf)
      .map(({ data }, index) => ({ data, extension: extensions?.get(index) ?? NO_EXTENSION }))
    xfs.push(...REQUIRED_XFS.slice(xfs.length).map((data) => ({ data, extension: NO_EXTENSION })))
    this.xfs = new GrowingTable(xfs, journal, (xf) => this.xfKey(xf))
    this.fonts = new GrowingTable(completeFonts(globals, xfs), journal, fontKey)
    this.defaultXf = this.derive(15, {})
    this.originalCount = this.xfs.entries.length
  }

  /** How many fonts a save adds to those that the file came with. */
  get addedFontCount(): number {
    return this.fonts.entries.length - this.globals.all(Id.font).length
  }

  get(index: number): CellFormat {
    const xf = this.xfAt(index)
    let format = this.formats.get(xf)
    if (!format) {
      format = readXf(xf, this)
      this.formats.set(xf, format)
    }
    return format
  }

  derive(index: number, patch: FormatPatch): number {
    const current = this.get(index)
    checkProperties(patch, current, 'A format')
    const change = effectivePatch(patch, current)
    const original = this.xfAt(index)
    if (!change && original === this.xfs.entries[index] && !isStyleXf(original)) return index
    const base = this.asCellXf(original)
    const patched = new XfPatcher(base, this).apply(change ?? {}, current, this.numberFormats)
    return this.xfs.intern(withOwnGroups(patched, base), () => {
      if (this.xfs.entries.length >= MAX_XFS) throw tableFull('different cell formats', MAX_XFS)
    })
  }

  font(index: number): ExcelFont {
    const data = this.fontAt(index)
    const font = this.decodedFonts.get(data) ?? readFont(data, this.palette)
    this.decodedFonts.set(data, font)
    return font
  }

  deriveFont(index: number, patch: FontPatch): number {
    const position = this.fonts.intern(patchFont(this.fontAt(index), patch, this.palette), () => {
      if (this.fonts.entries.length >= MAX_FONTS) throw tableFull('different fonts', MAX_FONTS)
    })
    return fontIndex(position)
  }

  color(index: number): Color {
    return colorAt(this.palette, index)
  }

  themeColor(slot: number, tint: number): Color {
    this.theme ??= { colors: readThemeColors(this.globals) }
    return tinted(this.theme.colors?.[slot] ?? 'auto', tint)
  }

  formatString(id: number): string {
    return this.numberFormats.text(id)
  }

  setPalette(colors: readonly Color[]): void {
    const palette = DEFAULT_PALETTE.map((fallback, index) => checkedColor(colors[index] ?? fallback))
    this.journal.apply(
      replacement(this.palette, palette, (value) => {
        this.palette = value
        this.formats = new WeakMap()
        this.decodedFonts = new WeakMap()
      }),
    )
  }

  /** Adds what is new to a copy of the records that the table was read from. */
  write(globals: RecordList): void {
    globals.append(this.fonts.entries.slice(globals.all(Id.font).length).map((data) => ({ id: Id.font, data })))
    this.numberFormats.write(globals)
    if (this.palette !== this.originalPalette) globals.put(paletteRecord(this.palette))
    const stored = globals.all(Id.xf).length
    const added = this.xfs.entries.slice(stored)
    if (added.length === 0) return
    globals.append(added.map(({ data }) => ({ id: Id.xf, data })))
    const extensions = added.flatMap(({ extension }, index) =>
      extension.size > 0 ? [extensionRecord(stored + index, extension)] : [],
    )
    if (!this.extensionsAreValid) {
      if (extensions.length === 0) return
      // A right checksum would revive the void extensions.
      globals.replace([Id.xfCrc, Id.xfExt], [])
    }
    globals.put(checksumRecord(this.xfs.entries.map(({ data }) => data)))
    globals.append(extensions)
  }

  private xfAt(index: number): Xf {
    return this.xfs.entries[index] ?? (this.xfs.entries[this.defaultXf] as Xf)
  }

  private fontAt(index: number): Uint8Array {
    return this.fonts.entries[fontPosition(index)] ?? (this.fonts.entries[0] as Uint8Array)
  }

  /** Cells may not name a style's XF, but some writers' do; and a cell's XF must name a style. */
  private asCellXf(xf: Xf): Xf {
    const data = new Uint8Array(XF_SIZE)
    data.set(xf.data.subarray(0, XF_SIZE))
    const { isStyle, parent, font, formatId } = XF.read(data)
    const parentXf = this.xfs.entries[parent]
    const style = parentXf && isStyleXf(parentXf) ? parent : 0
    const mended = {
      font: fontIndex(this.fonts.entries.indexOf(this.fontAt(font))),
      formatId: this.formatString(formatId) === this.formatString(0) ? 0 : formatId,
      isStyle: 0,
      parent: isStyle ? this.xfs.entries.indexOf(xf) : style,
      ownGroups: isStyle ? 0 : undefined,
    }
    return { data: XF.write(data, mended), extension: xf.extension }
  }

  /** Equal for XFs that look and behave the same, whichever of several equal fonts and format strings they name. */
  private xfKey({ data, extension }: Xf): string {
    const bits = XF.write(data, { font: 0, formatId: 0, ownGroups: 0, hasExtension: 0 })
    return JSON.stringify([
      bits.join(),
      fontKey(this.fontAt(u16(data, 0))),
      this.formatString(u16(data, 2)),
      extensionKey(extension),
    ])
  }
}

/** The file's fonts, filled up to the four that Excel needs and to the last that an XF names, so that none comes to mean a new one. */
function completeFonts(globals: RecordList, xfs: readonly Xf[]): Uint8Array[] {
  const fonts = globals.all(Id.font).map(({ data }) => data)
  const named = xfs
    .map(({ data }) => fontPosition(u16(data, 0)) + 1)
    .filter((count) => count <= fonts.length + MIN_FONTS)
  const needed = named.reduce((most, count) => Math.max(most, count), MIN_FONTS)
  while (fonts.length < needed) fonts.push(fonts[0] ?? DEFAULT_FONT)
  return fonts
}

function withOwnGroups(patched: Xf, base: Xf): Xf {
  const [now, before] = [XF.read(patched.data), XF.read(base.data)]
  const ownGroups = FIELD_GROUPS.reduce(
    (bits, group, bit) => (group.some((field) => now[field] !== before[field]) ? bits | (1 << bit) : bits),
    now.ownGroups,
  )
  return { ...patched, data: XF.write(patched.data, { ownGroups }) }
}
