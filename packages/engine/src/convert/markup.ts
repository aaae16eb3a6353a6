import { Tokenizer } from 'htmlparser2'

export type Attributes = Readonly<Record<string, string | undefined>>

export interface MarkupHandler {
  /** `isEmpty` tells that the tag closed itself. No `close` follows then. */
  open(name: string, attributes: Attributes, isEmpty: boolean): void
  close(name: string): void
  text(text: string): void
}

/** Every tag without attributes has this very object. */
export const NO_ATTRIBUTES: Attributes = Object.freeze({})

const RECENT_NAMES = 251

const ignore = (): void => {}

/**
 * Reports tags and text as they come, with names in lower case. Only the standard entities are expanded, and
 * nothing is ever run or fetched. Matching the tags is left to the handler, since exports often leave them open.
 */
export function scanMarkup(source: string, dialect: 'html' | 'xml', handler: MarkupHandler): void {
  // A name mostly repeats one that was seen lately. Giving that very string again makes comparing and hashing it free.
  const recent: { readonly written: string; readonly name: string }[] = new Array(RECENT_NAMES).fill({
    written: '',
    name: '',
  })
  const nameAt = (start: number, end: number): string => {
    const slot = (source.charCodeAt(start) * 7 + source.charCodeAt(end - 1) * 3 + end - start) % RECENT_NAMES
    const known = recent[slot]
    if (known?.written.length === end - start && source.startsWith(known.written, start)) return known.name
    const written = source.slice(start, end)
    // A property's key is interned, as the literals that it is compared with are.
    const name = Object.keys({ [written.toLowerCase()]: 0 })[0] ?? ''
    recent[slot] = { written, name }
    return name
  }
  let tag = ''
  let attributes: Record<string, string | undefined> | undefined
  let attribute = ''
  let value = ''
  const tokenizer = new Tokenizer(
    { xmlMode: dialect === 'xml', recognizeSelfClosing: true },
    {
      onopentagname(start: number, end: number): void {
        tag = nameAt(start, end)
        attributes = undefined
      },
      onattribname(start: number, end: number): void {
        attribute = nameAt(start, end)
        value = ''
      },
      onattribdata(start: number, end: number): void {
        value += source.slice(start, end)
      },
      onattribentity(codePoint: number): void {
        value += String.fromCodePoint(codePoint)
      },
      onattribend(): void {
        attributes ??= {}
        attributes[attribute] ??= value
      },
      onopentagend: () => handler.open(tag, attributes ?? NO_ATTRIBUTES, false),
      onselfclosingtag: () => handler.open(tag, attributes ?? NO_ATTRIBUTES, true),
      onclosetag: (start, end) => handler.close(nameAt(start, end)),
      ontext: (start, end) => handler.text(source.slice(start, end)),
      ontextentity: (codePoint) => handler.text(String.fromCodePoint(codePoint)),
      oncdata: (start, end, closerLength) => handler.text(source.slice(start, end - closerLength)),
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  )
  tokenizer.write(source)
  tokenizer.end()
}

/** Text with HTML's entities expanded. */
export function decodeEntities(source: string): string {
  let decoded = ''
  scanMarkup(source, 'html', {
    open: ignore,
    close: ignore,
    text(text): void {
      decoded += text
    },
  })
  return decoded
}
