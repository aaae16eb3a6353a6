/** What the codes of a header or footer stand for on one page. */
export interface PageFacts {
  readonly page: number
  readonly pages: number
  readonly date: string
  readonly time: string
  readonly sheet: string
  readonly file: string
}

interface RunStyle {
  readonly font?: string | undefined
  /** In points. */
  readonly size?: number
  readonly color?: string | undefined
  readonly bold?: boolean
  readonly italic?: boolean
  readonly underline?: boolean
  readonly doubleUnderline?: boolean
  readonly strike?: boolean
  readonly superscript?: boolean
  readonly subscript?: boolean
}

export interface Run extends RunStyle {
  readonly text: string
  /** The section's picture stands here. */
  readonly isPicture?: true
}

type Section = 'left' | 'center' | 'right'
type Sections<T> = Record<Section, T>

export const SECTIONS: readonly Section[] = ['left', 'center', 'right']
const SECTION_CODES = ['&L', '&C', '&R']
const PIECE = /&(?:"[^"]*"?|\d{1,3} ?|K[\dA-F+-]{6}|P[+-]\d+|.|$)|[^&]+/gis
const TOGGLES: Readonly<Record<string, keyof RunStyle>> = {
  B: 'bold',
  I: 'italic',
  U: 'underline',
  E: 'doubleUnderline',
  S: 'strike',
  X: 'superscript',
  Y: 'subscript',
}
const FIELDS: Readonly<Record<string, keyof PageFacts>> = { N: 'pages', D: 'date', T: 'time', A: 'sheet', F: 'file' }

/** The three parts of a header or footer, each still with its codes. Text before any section code is centred. */
export function splitSections(codes: string): Sections<string> {
  const sections = { left: '', center: '', right: '' }
  let section: Section = 'center'
  for (const piece of codes.match(PIECE) ?? []) {
    const next: Section | undefined = SECTIONS[SECTION_CODES.indexOf(piece.toUpperCase())]
    if (next) section = next
    else sections[section] += piece
  }
  return sections
}

export function joinSections(sections: Sections<string>): string {
  // An ampersand at the end of a part would swallow the code of the next.
  const closed = (codes: string): string => (codes.match(PIECE)?.at(-1) === '&' ? `${codes}&` : codes)
  return SECTIONS.map((section, at) => sections[section] && SECTION_CODES[at] + closed(sections[section])).join('')
}

function restyle(style: RunStyle, code: string): RunStyle {
  const toggle = TOGGLES[code.toUpperCase()]
  if (toggle) return { ...style, [toggle]: !style[toggle] }
  if (/^\d/.test(code)) return { ...style, size: Number(code) }
  // A colour given by the theme, such as &K04+000, stays the text's own.
  if (/^K./i.test(code)) return { ...style, color: /^K[\dA-F]{6}$/i.test(code) ? `#${code.slice(1)}` : undefined }
  if (!code.startsWith('"')) return style
  const [font, face = ''] = code.replaceAll('"', '').split(',')
  // Excel spells the face in the language of whoever chose it.
  const bold = /bold|fett|gras|negri|grassetto|vet|fet|жир|太字|粗/i.test(face)
  const italic = /itali|itáli|oblique|[ck]ursi|corsivo|курсив|斜/i.test(face)
  return { ...style, font: font === '-' ? undefined : font, bold, italic }
}

function textOf(piece: string, facts: PageFacts): string | undefined {
  if (!piece.startsWith('&')) return piece
  if (piece === '&&') return '&'
  if (/^&P/i.test(piece)) return String(facts.page + Number(piece.slice(2)))
  const field = FIELDS[piece.slice(1).toUpperCase()]
  return field && String(facts[field])
}

/** The text of one part, with its fields filled in ([MS-XLS] 2.4.136). */
export function sectionRuns(codes: string, facts: PageFacts): Run[] {
  const runs: Run[] = []
  let style: RunStyle = {}
  for (const piece of codes.match(PIECE) ?? []) {
    const text = textOf(piece, facts)
    if (/^&G$/i.test(piece)) runs.push({ text: '', isPicture: true })
    else if (text === undefined) style = restyle(style, piece.slice(1))
    else runs.push({ ...style, text })
  }
  return runs
}
