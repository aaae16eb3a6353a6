/** Where a match lies in a text: from `start` up to `end`. */
interface Span {
  readonly start: number
  readonly end: number
}

/** Text to look for, in which `*` is any run of characters, `?` is any one, and `~` makes the next literal. */
export class SearchPattern {
  /** The parts between stars. Looking for them one after another never backtracks. */
  private readonly segments: RegExp[]
  private readonly closesWithStar: boolean

  constructor(text: string, matchCase: boolean, wholeCell: boolean) {
    const sources = ['']
    for (const [token] of text.matchAll(/~[*?~]|./gs)) {
      if (token === '*') sources.push('')
      else sources[sources.length - 1] += token === '?' ? '.' : token.slice(-1).replace(/[$()*+.?[\\\]^{|}]/, '\\$&')
    }
    this.closesWithStar = sources.length > 1 && sources.at(-1) === ''
    const anchored = (source: string, index: number): string =>
      wholeCell ? `${index === 0 ? '^' : ''}${source}${index === sources.length - 1 ? '$' : ''}` : source
    this.segments = sources.map((source, index) => new RegExp(anchored(source, index), matchCase ? 'gs' : 'gis'))
  }

  matches(text: string): boolean {
    return this.find(text, 0) !== undefined
  }

  replaceIn(text: string, replacement: string): string {
    let result = ''
    let from = 0
    for (let span = this.find(text, 0); span && span.end > from; span = this.find(text, from)) {
      result += text.slice(from, span.start) + replacement
      from = span.end
    }
    return result + text.slice(from)
  }

  /** The first match at or after `from`. */
  find(text: string, from: number): Span | undefined {
    let start: number | undefined
    let end = from
    for (const segment of this.segments) {
      segment.lastIndex = end
      const match = segment.exec(text)
      if (!match) return undefined
      start ??= match.index
      end = segment.lastIndex
    }
    return { start: start ?? from, end: this.closesWithStar ? text.length : end }
  }
}
