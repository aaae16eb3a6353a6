import {
  codePageOfLabel,
  decoderFor,
  UTF_8,
  UTF_16BE,
  UTF_16LE,
  WINDOWS_WESTERN,
} from '../model/conversion/code-pages.ts'
import { contradictingCodePage, guessCodePage } from '../model/conversion/guess-code-page.ts'
import type { NoticeList } from '../model/conversion/notices.ts'
import { checkLimit } from './limits.ts'

const HEAD_SIZE = 4096
const DECLARED = /<\?xml[^<>]*encoding\s*=\s*["']([\w-]+)|<meta[^<>]*charset\s*=\s*["']?([\w-]+)/i

/** The Unicode encoding that bytes reveal by a byte-order mark, or as UTF-16 by where their zeros stand. */
function markedCodePage(bytes: Uint8Array): number | undefined {
  const [first, second, third] = bytes
  if (first === 0xef && second === 0xbb && third === 0xbf) return UTF_8
  if (first === 0xff && second === 0xfe) return UTF_16LE
  if (first === 0xfe && second === 0xff) return UTF_16BE
  const head = bytes.subarray(0, HEAD_SIZE)
  let [little, big] = [0, 0]
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at] && !head[at + 1]) little++
    if (!head[at] && head[at + 1]) big++
  }
  if (Math.max(little, big) <= Math.max(head.length / 60, 3 * Math.min(little, big))) return undefined
  return little > big ? UTF_16LE : UTF_16BE
}

/** The beginning of a file as text, good enough to tell its format by. */
export function headText(bytes: Uint8Array, size = HEAD_SIZE): string {
  return decoderFor(markedCodePage(bytes) ?? UTF_8)(bytes.subarray(0, size))
}

function declaredCodePage(bytes: Uint8Array, label: string | undefined): number | undefined {
  const [, inXml, inHtml] = DECLARED.exec(headText(bytes)) ?? []
  const codePage = codePageOfLabel(label ?? '') ?? codePageOfLabel(inXml ?? inHtml ?? '')
  // Text that could be read as ASCII this far is not UTF-16, whatever it says.
  return codePage === UTF_16LE || codePage === UTF_16BE ? undefined : codePage
}

/** The code page of bytes with no byte-order mark: the stated one, unless the letters say otherwise. */
export function chooseCodePage(bytes: Uint8Array, stated: number | undefined, notices: NoticeList): number | undefined {
  const guessed = guessCodePage(bytes)
  // Exports often declare one encoding and use another, but other encodings are hardly ever valid UTF-8.
  if (guessed === undefined || guessed === UTF_8) return guessed
  let codePage = stated === undefined || stated === UTF_8 ? guessed : stated
  if (stated === WINDOWS_WESTERN) codePage = contradictingCodePage(bytes) ?? stated
  if (codePage !== stated) notices.guessedCodePage(codePage, stated)
  return codePage
}

interface DecodedText {
  readonly text: string
  /** Undefined where the choice makes no difference, or the file leaves none. */
  readonly codePage: number | undefined
}

/** Decodes by the user's choice, the file's mark, its declaration or a guess, in that order. `label` is a MIME charset. */
export function decodeText(
  bytes: Uint8Array,
  chosen: number | undefined,
  notices: NoticeList,
  label?: string,
): DecodedText {
  checkLimit('textSize', bytes.length)
  const marked = markedCodePage(bytes)
  // A script that was saved with UTF-8's mark sends that mark before whatever it prints.
  const content = marked === UTF_8 ? bytes.subarray(3) : bytes
  const isMarked = marked === UTF_8 ? (guessCodePage(content) ?? UTF_8) === UTF_8 : marked !== undefined
  const codePage = chosen ?? (isMarked ? marked : chooseCodePage(content, declaredCodePage(content, label), notices))
  const text = decoderFor(codePage ?? UTF_8)(content)
  const stray = text.indexOf('\ufffd')
  if (stray >= 0) notices.changed('encoding', `first in line ${text.slice(0, stray).split(/\r\n?|\n/).length}`)
  // DOS marks the end of a file, some writers pad it with zeros, and joined files keep their byte-order marks.
  return { text: text.replace(/[\0\ufeff]|\cZ(?![^\0-\cZ])/g, ''), codePage }
}
