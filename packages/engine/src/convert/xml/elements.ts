import { checkLimit } from '../limits.ts'
import { type Attributes, scanMarkup } from '../markup.ts'
import { mendXml } from './mend.ts'

/** Names are in lower case and without their prefixes, since writers are careless of both. */
export interface XmlElement {
  readonly name: string
  readonly attributes: Attributes
  readonly content: (XmlElement | string)[]
}

/** The parent of each element whose end tag a writer may forget. The next such element ends it. */
const PARENTS = new Map(Object.entries({ cell: 'row', column: 'table', row: 'table', worksheet: 'workbook' }))

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

export function children(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.content.filter((item): item is XmlElement => typeof item !== 'string' && item.name === name) ?? []
}

/** The first element down this path. */
export function child(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => children(element, name)[0], parent)
}

export function textOf(element: XmlElement | undefined): string {
  return element?.content.map((item) => (typeof item === 'string' ? item : textOf(item))).join('') ?? ''
}

export const isOn = (text: string | undefined): boolean => text === '1' || text?.toLowerCase() === 'true'

/** A number within bounds, or undefined. */
export function numberIn(text: string | undefined, least: number, most: number): number | undefined {
  const number = text?.trim() ? Number(text) : Number.NaN
  return number >= least && number <= most ? number : undefined
}

/**
 * Builds elements and offers each, once complete, to `take` with its ancestors. What is taken is not kept in its
 * parent, so a large document is never in memory whole. Tells whether the document was complete.
 */
export function readElements(
  xml: string,
  take: (element: XmlElement, ancestors: readonly XmlElement[]) => boolean,
): boolean {
  const open: XmlElement[] = []
  const closeLast = (): void => {
    const element = open.pop()
    if (element && !take(element, open)) open.at(-1)?.content.push(element)
  }
  scanMarkup(mendXml(xml.replace(/\r\n?/g, '\n')), 'xml', {
    open(name, prefixed, isEmpty): void {
      const parent = PARENTS.get(localName(name))
      const depth = parent ? open.findLastIndex((element) => element.name === parent) : -1
      while (depth >= 0 && open.length > depth + 1) closeLast()
      checkLimit('nesting', open.length + 1)
      const attributes: Record<string, string | undefined> = Object.create(null)
      for (const attribute in prefixed) attributes[localName(attribute)] = prefixed[attribute]
      open.push({ name: localName(name), attributes, content: [] })
      if (isEmpty) closeLast()
    },
    close(name): void {
      const depth = open.findLastIndex((element) => element.name === localName(name))
      while (depth >= 0 && open.length > depth) closeLast()
    },
    text(text): void {
      if (open.at(-1)?.name !== 'table') open.at(-1)?.content.push(text)
    },
  })
  const isComplete = !open.some(({ name }) => name === 'worksheet' || name === 'styles')
  // Half a value would pass for a whole one.
  const cutValue = open.findIndex(({ name }) => name === 'data')
  if (cutValue >= 0) open.length = cutValue
  while (open.length > 0) closeLast()
  return isComplete
}
