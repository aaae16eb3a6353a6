import { type Attributes, NO_ATTRIBUTES } from '../markup.ts'
import {
  type Declarations,
  MOST_DECLARATIONS,
  parseDeclarations,
  parseLength,
  type StyleSheet,
  simpleSelectorsOf,
  wordsOf,
} from './css.ts'

const BOLD = 'font-weight:700'
const ITALIC = 'font-style:italic'
const UNDERLINED = 'text-decoration:underline'
const STRUCK = 'text-decoration:line-through'

const TAG_STYLES = new Map(
  Object.entries({
    b: BOLD,
    strong: BOLD,
    th: `${BOLD};text-align:center`,
    h1: `${BOLD};font-size:24pt`,
    h2: `${BOLD};font-size:18pt`,
    h3: `${BOLD};font-size:13.5pt`,
    h4: BOLD,
    h5: BOLD,
    h6: BOLD,
    i: ITALIC,
    em: ITALIC,
    u: UNDERLINED,
    ins: UNDERLINED,
    s: STRUCK,
    del: STRUCK,
    strike: STRUCK,
    sub: 'vertical-align:sub',
    sup: 'vertical-align:super',
    pre: 'white-space:pre',
  }).map(([tag, css]) => [tag, parseDeclarations(css)]),
)

const ATTRIBUTE_PROPERTIES = Object.entries({
  align: 'text-align',
  valign: 'vertical-align',
  bgcolor: 'background',
  color: 'color',
  face: 'font-family',
  size: 'font-size',
  width: 'width',
  height: 'height',
  border: 'table-border',
  dir: 'direction',
  hidden: 'display',
})

const STYLING_ATTRIBUTES = new Set(['class', 'style', ...ATTRIBUTE_PROPERTIES.map(([attribute]) => attribute)])

/** The points of `<font size=1>` to `<font size=7>`. */
const FONT_SIZES = [7.5, 10, 12, 13.5, 18, 24, 36]
const EDGES = ['top', 'right', 'bottom', 'left']
const NOT_INHERITED = /^(?:border|width|height|display|mso-ignore|mso-diagonal|padding)/
// Exports repeat a few styles many times, but nothing stops one from making each different.
const MOST_CACHED = 2000

function attributeStyle(tag: string, attributes: Attributes): Declarations {
  const declarations = new Map<string, string>()
  for (const [attribute, property] of ATTRIBUTE_PROPERTIES) {
    const value = attributes[attribute]?.slice(0, 200)
    if (value === undefined || (attribute === 'align' && tag === 'table')) continue
    if (attribute === 'size') {
      const points = FONT_SIZES[Number(value) + (/^[+-]/.test(value) ? 2 : -1)]
      if (points && tag === 'font') declarations.set(property, `${points}pt`)
    } else declarations.set(property, attribute === 'hidden' ? 'none' : value)
  }
  return declarations
}

/** Sets a property, spelling out the shorthands so that a later declaration overrides an earlier one. */
function declare(style: Map<string, string>, property: string, value: string): void {
  const border = /^border(?:-(left|right|top|bottom))?(?:-(width|style|color))?$/.exec(property)
  if (border) {
    const values = wordsOf(value)
    EDGES.forEach((side, index) => {
      if (border[1] && border[1] !== side) return
      const earlier = border[2] ? (style.get(`border-${side}`) ?? '').slice(-200) : ''
      style.set(`border-${side}`, `${earlier} ${border[2] ? (values[index] ?? values[index - 2] ?? values[0]) : value}`)
    })
  } else if (property === 'font') {
    const [, manner = '', size, family] = /^(.*?)([\d.]+p[tx])(?:\/\S+)?\s+(.+)$/.exec(value.slice(0, 200)) ?? []
    if (!size || !family) return
    style.set('font-size', size).set('font-family', family)
    style.set('font-weight', /bold|[6-9]00/.test(manner) ? '700' : '400').set('font-style', manner)
  } else if (property === 'background-color') style.set('background', value)
  else if (property.startsWith('text-decoration')) {
    const earlier = value.includes('none') ? '' : (style.get('text-decoration') ?? '').slice(-50)
    style.set('text-decoration', `${earlier} ${value}`)
  } else if (value !== 'inherit' && style.size < MOST_DECLARATIONS) style.set(property, value)
}

/** The style in force at an element. Elements that are styled alike share one. */
export class ElementStyle {
  readonly pixelWidth: number | undefined
  readonly pixelHeight: number | undefined
  /** How the text in it is spaced. Excel marks the spaces that it must keep as a 'spacerun'. */
  readonly spacing: 'collapsed' | 'preserved' | 'spacerun'
  private readonly sheet: StyleSheet
  private readonly path: readonly (readonly string[])[]
  private readonly declarations: Declarations
  private readonly children = new Map<string, ElementStyle>()

  constructor(sheet: StyleSheet, path: readonly (readonly string[])[] = [], declarations: Declarations = new Map()) {
    this.sheet = sheet
    this.path = path
    this.declarations = declarations
    this.pixelWidth = parseLength(declarations.get('width'))
    this.pixelHeight = parseLength(declarations.get('height'))
    const isRun = this.word('mso-spacerun') === 'yes'
    this.spacing = this.word('white-space').startsWith('pre') ? 'preserved' : isRun ? 'spacerun' : 'collapsed'
  }

  get(property: string): string | undefined {
    return this.declarations.get(property)
  }

  /** A keyword, in lower case; '' where the property is not set. */
  word(property: string): string {
    return this.declarations.get(property)?.toLowerCase() ?? ''
  }

  child(tag: string, attributes: Attributes): ElementStyle {
    const key = attributes === NO_ATTRIBUTES ? tag : this.keyOf(tag, attributes)
    const known = this.children.get(key)
    if (known) return known
    const simpleSelectors = simpleSelectorsOf(tag, attributes).filter((simple) => this.sheet.mentions(simple))
    const stated = attributeStyle(tag, attributes)
    const style = new Map([...this.declarations].filter(([property]) => !NOT_INHERITED.test(property)))
    if (tag === 'table') for (const property of ['table-border', 'text-align', 'vertical-align']) style.delete(property)
    const inline = parseDeclarations(attributes.style ?? '')
    for (const source of [TAG_STYLES.get(tag), stated, ...this.sheet.match(simpleSelectors, this.path), inline])
      for (const [property, value] of source ?? []) declare(style, property, value)
    const child = new ElementStyle(
      this.sheet,
      simpleSelectors.length > 0 ? [...this.path, simpleSelectors] : this.path,
      style,
    )
    if (this.children.size >= MOST_CACHED) this.children.clear()
    this.children.set(key, child)
    return child
  }

  /** All that an element's style depends on, apart from its parent. */
  private keyOf(tag: string, attributes: Attributes): string {
    let key = tag
    for (const name in attributes) {
      const value = attributes[name] as string
      if (STYLING_ATTRIBUTES.has(name) || (name === 'id' && this.sheet.mentions(`#${value.toLowerCase()}`)))
        key += `\0${name}=${value}`
    }
    return key
  }
}
