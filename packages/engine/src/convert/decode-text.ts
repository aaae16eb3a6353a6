import { codePageName, codePageOfLabel, decoderFor, UTF_8, UTF_16BE, UTF_16LE } from '../model/conversion/code-pages.ts'
import { guessCodePage } from '../model/conversion/guess-code-page.ts'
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
  let codePage = chosen ?? marked
  if (codePage === undefined) {
    const guessed = guessCodePage(bytes)
    const declared = declaredCodePage(bytes, label)
    // Exports often declare one encoding and use another, but other encodings are hardly ever valid UTF-8.
    const isTrusted = declared !== undefined && declared !== UTF_8 && guessed !== UTF_8
    codePage = guessed !== undefined && isTrusted ? declared : guessed
    if (codePage !== undefined && codePage !== UTF_8 && !isTrusted)
      notices.ambiguous(
        'codePage',
        `The file does not say how its letters are encoded. It was read as ${codePageName(codePage)}.`,
      )
  }
  const text = decoderFor(codePage ?? UTF_8)(bytes)
  const stray = text.indexOf('\ufffd')
  if (stray >= 0) notices.changed('encoding', `first in line ${text.slice(0, stray).split(/\r\n?|\n/).length}`)
  // DOS marks the end of a file, some writers pad it with zeros, and joined files keep their byte-order marks.
  return { text: text.replace(/\0|\ufeff|\cZ(?!\P{Cc})/gu, ''), codePage }
}
