const ELEMENTS =
  `td tr th table tbody thead tfoot col colgroup caption a abbr acronym address area article aside audio b
  base basefont bdi bdo big blink blockquote body br button canvas center cite code comment data datalist dd del details
  dfn dialog dir div dl dt em embed fieldset figcaption figure font footer form frame frameset h[1-6] head header hr html
  i iframe img input ins kbd label legend li link main map mark marquee menu meta nav nobr noframes noscript object ol
  optgroup option output p param picture pre progress q rp rt ruby s samp script section select small source span strike
  strong style sub summary sup svg template textarea time title track tt u ul var video wbr xml`
    .split(/\s+/)
    .join('|')

/** The rest of a tag that meets the next `<` before its own `>`, with no quoted value in which that could stand. */
const UNFINISHED = `(?:[^<>=]|=(?!\\s*["'])){0,200}(?=<)`
const UNFINISHED_TAG = new RegExp(
  `<(?!/?t[dr]>)(/?t(?:[dhr]|able)(?![^\\s<]))?(?:(?<=<)[a-z/?]|(?<!<))${UNFINISHED}`,
  'gi',
)
/** What looks like a tag with no attributes, but of no element of HTML or Office, and no custom one. */
const UNKNOWN_TAG = new RegExp(
  `<(?!(?:${ELEMENTS}|\\w+-[\\w-]+)[\\s/>]|\\w+:(?!//))([a-z][^\\s<>/]{0,200})(?:[\\s/][^<>=]{0,200})?>`,
  'gi',
)
/** What hides all that follows it, up to its end tag. */
const HIDING_START = /<!--|<(style|script|title|xml|textarea|noscript|iframe|object|svg|template|select)(?=[\s>])/gi
const STRUCTURE = /<\/?(?:table|tr|td|th|body|head)[\s>]|<\/(?:style|script|title|xml)>/gi

/** Ends each comment, style or the like that has no end of its own, before the next tag of the page's structure. */
function closeHidingElements(html: string): string {
  /** By pattern, where it occurs next. Searches only ever move forward, so each stretch is searched once. */
  const found = new Map<string, number>()
  const next = (pattern: string, from: number): number => {
    const known = found.get(pattern)
    if (known !== undefined && known >= from) return known
    const search = new RegExp(pattern, 'gi')
    search.lastIndex = from
    const at = search.exec(html)?.index ?? html.length
    found.set(pattern, at)
    return at
  }
  const starts = new RegExp(HIDING_START)
  let [mended, copied] = ['', 0]
  for (let start = starts.exec(html); start; start = starts.exec(html)) {
    const tag = start[1]?.toLowerCase()
    const from = starts.lastIndex
    const end = next(tag ? `</${tag}` : '--!?>', tag ? from : from - 2)
    const mayNest = tag === undefined || tag === 'script' || tag === 'object' || tag === 'svg'
    const isClosed = end < (mayNest ? html.length : next(`<${tag}[\\s>]`, from))
    if (tag && html[next('>', from) - 1] === '/') continue
    starts.lastIndex = isClosed ? end : next(STRUCTURE.source, from)
    if (isClosed) continue
    mended += html.slice(copied, starts.lastIndex) + (tag ? `</${tag}>` : '-->')
    copied = starts.lastIndex
  }
  return mended + html.slice(copied)
}

/** Mends what exports get wrong, so that no text is lost. Above all, they do not escape the `<` in a value such as `<LOD`. */
export function mendHtml(html: string): string {
  let closed: Set<string> | undefined
  return closeHidingElements(html)
    .replace(UNFINISHED_TAG, (part, tableTag?: string) => (tableTag ? `${part}>` : `&lt;${part.slice(1)}`))
    .replace(UNKNOWN_TAG, (part, name: string) => {
      closed ??= new Set(html.toLowerCase().match(/(?<=<\/)(?!t[dr]>)[^\s<>]+/g))
      return closed.has(name.toLowerCase()) || /^<\w+ ?\/>/.test(part) ? part : `&lt;${part.slice(1)}`
    })
}
