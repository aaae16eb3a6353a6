import type { FontPatch, FormatPatch } from '../../model/format.ts'
import { type CellValue, errorFromCode } from '../../model/value.ts'
import { type Attributes, NO_ATTRIBUTES } from '../markup.ts'
import { resolveFormatName } from '../named-formats.ts'
import type { TextRun } from '../spilling-sheet.ts'
import type { ElementStyle } from './cascade.ts'
import { cellFormatOf, fontOf, horizontalAlignmentOf } from './style-format.ts'
import type { HtmlCell } from './types.ts'

/** Gathers text as a browser would show it, with white space collapsed. */
export class TextFlow {
  text = ''
  link: string | undefined
  note: string | undefined
  pieces: { readonly start: number; readonly style: ElementStyle }[] = []
  /** Space or a line break that counts only if more text follows. */
  private gap = ''
  private isLineStart = true

  write(text: string, style: ElementStyle): void {
    if (style.spacing === 'preserved') this.append(text.replace(/\r\n?/g, '\n'), style)
    else if (style.spacing === 'spacerun') this.append(text.replace(/\r?\n/g, '').replaceAll('\u00a0', ' '), style)
    else if (!/[\t\r\n\f]|^ | $| {2}/.test(text)) this.append(text, style)
    else {
      const collapsed = text.replace(/[ \t\r\n\f]+/g, ' ')
      if (collapsed.startsWith(' ') && !this.isLineStart) this.gap = ' '
      this.append(collapsed.replace(/^ | $/g, ''), style)
      if (collapsed.endsWith(' ') && !this.isLineStart) this.gap = ' '
    }
  }

  clear(): void {
    this.text = ''
    this.link = undefined
    this.note = undefined
    this.pieces = []
    this.gap = ''
    this.isLineStart = true
  }

  breakLine(): void {
    this.gap = `${this.gap === ' ' ? '' : this.gap}\n`
    this.isLineStart = true
  }

  endParagraph(): void {
    if (!this.isLineStart) this.breakLine()
  }

  private append(text: string, style: ElementStyle): void {
    if (text === '') return
    this.text += this.gap
    const { pieces } = this
    if (pieces.length === 0) this.pieces = [{ start: this.text.length, style }]
    else if (pieces[pieces.length - 1]?.style !== style) pieces.push({ start: this.text.length, style })
    this.text += text
    this.gap = ''
    this.isLineStart = false
  }
}

/** Google Sheets describes a cell in JSON, keyed by numbers. */
function sheetsData(json: string | undefined): Readonly<Record<string, unknown>> {
  try {
    return json ? Object(JSON.parse(json)) : {}
  } catch {
    return {}
  }
}

function finite(text: string | undefined): number | undefined {
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined
}

/** The value that Excel (x:…), LibreOffice (sd…) or Google Sheets (data-sheets-…) states beside the text. */
function statedValue(attributes: Attributes, text: string): CellValue | undefined {
  const { 'x:num': number, 'x:str': string, 'x:bool': boolean, 'x:err': error, sdval, sdnum } = attributes
  if (number !== undefined) return finite(number || text)
  if (boolean !== undefined) return /true/i.test(boolean || text)
  if (error !== undefined) return errorFromCode(error || text)
  if (string !== undefined) return string.replace(/^'/, '') || text || undefined
  if (sdval !== undefined) return sdnum?.endsWith(';BOOLEAN') ? sdval !== '0' : finite(sdval.replace(',', '.'))
  const { 1: type, 2: sheetsText, 3: sheetsNumber, 4: sheetsBoolean } = sheetsData(attributes['data-sheets-value'])
  if (type === 2 && typeof sheetsText === 'string') return sheetsText
  if (type === 3) return finite(String(sheetsNumber))
  return type === 4 ? Boolean(sheetsBoolean) : undefined
}

function statedFormatString({ sdnum, 'data-sheets-numberformat': json }: Attributes): string | undefined {
  // LibreOffice spells its formats in the language that it names first.
  const [, language, format] = /^(\d+);\d+;(.+)$/s.exec(sdnum ?? '') ?? []
  const isEnglish = (Number(language) & 0xff) === 9
  if (format && format !== 'BOOLEAN' && (isEnglish || format === '@')) return resolveFormatName(format)
  const { 2: pattern } = sheetsData(json)
  return typeof pattern === 'string' ? resolveFormatName(pattern) : undefined
}

function statedFormula({ 'x:fmla': a1, 'data-sheets-formula': r1c1 }: Attributes): HtmlCell['formula'] {
  if (a1?.startsWith('=')) return { text: a1, notation: 'a1' }
  return r1c1?.startsWith('=') ? { text: r1c1, notation: 'r1c1' } : undefined
}

/** A run must also say what it turns off, since it patches the cell's font. */
function spelledOut(font: FontPatch): FontPatch {
  const options = { italic: false, struckOut: false, ...font.options }
  return { weight: 400, underline: 'none', escapement: 'none', ...font, options }
}

/** Turns gathered text into a cell's content, making each distinct font and format once. */
export class ContentMaker {
  private readonly interned = new Map<string, object>()
  private readonly fonts = new WeakMap<ElementStyle, FontPatch>()
  /** By the style of a cell's text, which is the cell's own or lies within it. */
  private readonly formats = new WeakMap<ElementStyle, Map<string | number, FormatPatch>>()

  make(flow: TextFlow, style: ElementStyle, attributes: Attributes): HtmlCell {
    // A lone no-break space is how a page keeps an empty cell open.
    const text = flow.text.trim() === '' ? '' : flow.text
    const runs = flow.pieces.length > 1 && text !== '' ? this.runs(flow) : undefined
    const textStyle = flow.pieces[0]?.style ?? style
    const isBare = attributes === NO_ATTRIBUTES
    const formatString = isBare ? undefined : statedFormatString(attributes)
    return {
      row: 0,
      col: 0,
      text,
      runs,
      value: isBare ? undefined : statedValue(attributes, text),
      formula: isBare ? undefined : statedFormula(attributes),
      format: this.format(style, textStyle, runs !== undefined, text.includes('\n'), formatString),
      link: flow.link,
      note: flow.note,
    }
  }

  /** Undefined where the font never changes. */
  private runs({ pieces }: TextFlow): TextRun[] | undefined {
    const runs = pieces
      .map(({ start, style }): TextRun => ({ start, font: this.font(style) }))
      .filter((run, index, all) => run.font !== all[index - 1]?.font)
    return runs.length > 1 ? runs.map((run) => ({ ...run, font: this.intern(spelledOut(run.font)) })) : undefined
  }

  private font(style: ElementStyle): FontPatch {
    const font = this.fonts.get(style) ?? this.intern(fontOf(style))
    this.fonts.set(style, font)
    return font
  }

  private format(
    style: ElementStyle,
    textStyle: ElementStyle,
    isRich: boolean,
    wrap: boolean,
    formatString: string | undefined,
  ): FormatPatch {
    const flags = Number(isRich) + 2 * Number(wrap)
    const key = formatString ? `${flags}${formatString}` : flags
    const variants = this.formats.get(textStyle) ?? new Map<string | number, FormatPatch>()
    const known = variants.get(key)
    if (known) return known
    const horizontalAlignment = textStyle === style ? undefined : horizontalAlignmentOf(textStyle)
    const format = this.intern<FormatPatch>({
      ...cellFormatOf(style),
      font: this.font(isRich ? style : textStyle),
      ...(formatString && { formatString }),
      ...(horizontalAlignment && { horizontalAlignment }),
      ...(wrap && { wrap }),
    })
    this.formats.set(textStyle, variants.set(key, format))
    return format
  }

  private intern<T extends object>(value: T): T {
    const key = JSON.stringify(value)
    if (!this.interned.has(key)) this.interned.set(key, value)
    return this.interned.get(key) as T
  }
}
