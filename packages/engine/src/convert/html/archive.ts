import { decoderFor, WINDOWS_WESTERN } from '../../model/conversion/code-pages.ts'
import { checkLimit } from '../limits.ts'

/** One file of a web archive (MHTML, RFC 2557). */
interface ArchivePart {
  readonly type: string
  readonly charset: string | undefined
  readonly location: string
  readonly body: Uint8Array
}

const EQUALS = 0x3d
// One character for each byte, so that a place in the text is the same place in the file.
const asCharacters = (bytes: Uint8Array): string => decoderFor(WINDOWS_WESTERN)(bytes)

function unquotePrintable(bytes: Uint8Array): Uint8Array {
  const out = new Uint8Array(bytes.length)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const next = bytes[at] === EQUALS ? String.fromCharCode(bytes[at + 1] ?? 0, bytes[at + 2] ?? 0) : ''
    const escaped = next && /^(?:\r\n|\n|\r|[\dA-F]{2})/i.exec(next)?.[0]
    if (!escaped) out[length++] = bytes[at] as number
    else if (escaped.trim()) out[length++] = Number.parseInt(escaped, 16)
    at += escaped?.length ?? 0
  }
  return out.subarray(0, length)
}

function fromBase64(text: string): Uint8Array {
  const digits = text.replace(/[^\w+/]|_/g, '')
  return Uint8Array.from(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits), (byte) => byte.charCodeAt(0))
}

function readPart(bytes: Uint8Array, text: string): ArchivePart {
  // The blank line after the headers may be missing, so markup ends them too.
  const gap = /\r?\n(?:[ \t]*\r?\n|(?=[ \t]*<(?:html|!doctype|table)|<))/i.exec(text)
  const headers = text.slice(0, Math.min(gap?.index ?? 0, 8000)).replace(/\r?\n[ \t]/g, ' ')
  const header = (name: string): string => new RegExp(`^content-${name}:(.*)`, 'im').exec(headers)?.[1]?.trim() ?? ''
  const start = gap ? gap.index + gap[0].length : text.length
  const type = header('type').toLowerCase() || (/<table[\s>]/i.test(text) ? 'text/html' : '')
  const encoding = type.startsWith('text/') ? header('transfer-encoding').toLowerCase() : ''
  const raw = bytes.subarray(start)
  return {
    type,
    charset: /charset="?([\w-]+)/.exec(type)?.[1],
    location: header('location'),
    body:
      encoding === 'base64'
        ? fromBase64(text.slice(start))
        : encoding === 'quoted-printable'
          ? unquotePrintable(raw)
          : raw,
  }
}

export function readArchive(bytes: Uint8Array): ArchivePart[] {
  checkLimit('textSize', bytes.length)
  const text = asCharacters(bytes)
  const [, quoted, bare] = /boundary=(?:"([^"\r\n]+)"|([^\s;]+))/i.exec(text.slice(0, 8000)) ?? []
  const boundary = quoted ?? bare
  const marker = `\n--${boundary}`
  // Where the boundary is not used as it was declared, the file is read as one page.
  if (!boundary || !text.includes(marker)) {
    const start = Math.max(0, text.search(/^content-(?:location|transfer-encoding|type:\s*text)/im))
    return [{ ...readPart(bytes.subarray(start), text.slice(start)), type: 'text/html' }]
  }
  let start = 0
  return text
    .split(marker)
    .map((piece) => {
      const part = readPart(bytes.subarray(start, start + piece.length), piece)
      start += piece.length + marker.length
      return part
    })
    .slice(1)
}
