import { decodeEntities } from '../markup.ts'

/** A Data element with a `<` in it. It ends at its end tag or, where that is missing, with its cell. */
const DATA_WITH_MARKUP =
  /(<(?:\w+:)?data(?:\s[^<>]*)?(?<!\/)>)([^<]*<(?!\/(?:\w+:)?(?:data|cell)>).*?)(?=<\/(?:\w+:)?(?:data|cell)>|$)/gis
/** Character data, a comment, a line break, a tag of rich text, or a bare `<`. */
const DATA_PART =
  /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|(<br ?\/?>)|<\/?(?:\w+:)?(b|i|u|s|font|span|sub|sup)(?:\s[^<>]*)?\/?>|</gis
/** Character data, which holds no entities, or an `&` that may begin one that only HTML has. */
const HTML_ENTITY = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?!(?:amp|lt|gt|quot|apos);)[a-z][a-z\d]{1,31};/gis

function mendData(content: string): string {
  const closed = new Set(Array.from(content.matchAll(/<\/(?:\w+:)?(\w+)>/g), ([, name = '']) => name.toLowerCase()))
  return content.replace(DATA_PART, (part, lineBreak?: string, name?: string) => {
    if (lineBreak) return '\n'
    const isText = name ? !closed.has(name.toLowerCase()) && !part.endsWith('/>') : part === '<'
    return isText ? `&lt;${part.slice(1)}` : part
  })
}

/** Makes up for writers that paste values into their XML as they are, or escape them as for a web page. */
export function mendXml(xml: string): string {
  const characters = new Map<string, string>()
  return xml
    .replace(DATA_WITH_MARKUP, (_, tag: string, content: string) => tag + mendData(content))
    .replace(HTML_ENTITY, (entity) => {
      if (entity.startsWith('<')) return entity
      const text =
        characters.get(entity) ?? Array.from(decodeEntities(entity), (one) => `&#${one.codePointAt(0)};`).join('')
      characters.set(entity, text)
      return text
    })
}
