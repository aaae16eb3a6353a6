const QUOTE = 0x22
const CR = 0x0d
const LF = 0x0a

/** Where the quote that closes a field stands, or -1. Two in a row are one of the text's own. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1)
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2)
  return at
}

/**
 * The rows of delimited text, with any mix of line ends. Quotes count only around a whole field, so a stray one
 * never swallows the fields and lines after it.
 */
export function* delimitedRows(text: string, delimiter: string): Generator<string[]> {
  const separator = delimiter.charCodeAt(0)
  const endsField = (at: number): boolean => {
    const unit = text.charCodeAt(at)
    return unit === separator || unit === LF || unit === CR || at >= text.length
  }
  const pastSpaces = (from: number): number => {
    let at = from
    while (text[at] === ' ' && delimiter !== ' ') at++
    return at
  }
  let fields: string[] = []
  for (let at = 0; at < text.length || fields.length > 0; at++) {
    const start = at
    const opening = pastSpaces(at)
    const closing = text.charCodeAt(opening) === QUOTE ? closingQuote(text, opening) : -1
    if (closing >= 0 && endsField(pastSpaces(closing + 1))) {
      fields.push(
        text
          .slice(opening + 1, closing)
          .replaceAll('""', '"')
          .replace(/\r\n?/g, '\n'),
      )
      at = pastSpaces(closing + 1)
    } else {
      while (!endsField(at)) at++
      fields.push(text.slice(start, at))
    }
    if (text.charCodeAt(at) === separator) continue
    if (text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF) at++
    yield fields
    fields = []
  }
}
