import { WorkbookError } from '../model/workbook-error.ts'
import { isDbase } from './dbase/header.ts'
import { headText } from './decode-text.ts'
import { foreignFile, foreignXml, refusal } from './foreign-files.ts'
import { SERVER_MESSAGE, withoutServerMessages } from './preamble.ts'
import { XML_WORKBOOK } from './xml/index.ts'

export type ImportFormat = 'html' | 'mhtml' | 'xml' | 'text' | 'sylk' | 'dif' | 'dbf'

const HEAD_SIZE = 65_536
/** Logos, style sheets or a warning for every row may come before the first table. */
const LONG_HEAD_SIZE = 2 ** 24
const PAGE_ROOT = /^(?:html|head|body|meta|style|title|link|script|form|div)$/
const PAGE_START = /<(?:!doctype html|html|table|tr|td)[\s>]/i
/** A text file may well begin with "ID;Price", so a record that only SYLK has must follow. */
const SYLK = /^ID(?:;.*)?[\r\n]+(?:[A-Z]{1,2};.*[\r\n]+){0,20}?(?:[BCF];(?:.*;)?[XY]\d+[;\r\n]|P;P|E[\r\n]*$)/
const DIF = /^TABLE *[\r\n]+0, ?1 *[\r\n]/

/** Whether the markup at `at` is only a field of delimited text. */
function isInField(head: string, at: number): boolean {
  const before = head.slice(0, Math.min(at, HEAD_SIZE))
  if (at > HEAD_SIZE || SERVER_MESSAGE.test(before)) return false
  const lines = before.replace(/<[^<>]*>/g, '').split(/\r\n?|\n/)
  const [first = '', last = ''] = [lines[0], lines.at(-1)]
  if (/[\t;,|]"?$/.test(last.trimStart()) && !/^\s*</.test(before)) return true
  if (/(?:^|[\t;,|\n])"[^"]*$/.test(lines.join('\n')) && before.split('"').length % 2 === 0) return true
  const afterTable = /<\/table>(.)[^\s<]/i.exec(head)?.[1]
  return (
    lines.length > 1 &&
    !/^\s*<(?!b>)/.test(before) &&
    [...'\t;,|'].some((mark) => first.trim().includes(mark) && (last.trim().includes(mark) || afterTable === mark))
  )
}

function markupFormat(head: string): ImportFormat | undefined {
  const isTagFirst = /^\s*</.test(head)
  const firstTag = isTagFirst
    ? /<([a-z][\w:.-]*)[\s/>]/i.exec(head.slice(0, HEAD_SIZE).replace(/<!--.*?(?:-->|$)/gs, ''))
    : null
  const root = firstTag?.[1]?.toLowerCase() ?? ''
  const foreign = foreignXml(root)
  if (foreign) throw refusal(foreign)
  const workbook = head.search(XML_WORKBOOK)
  const isSpreadsheet = /office:spreadsheet|<(?:\w+:)?worksheet[\s>]/i.test(head) || /^(?:\w+:)?workbook$/.test(root)
  if (workbook >= 0 && isSpreadsheet && !isInField(head, workbook)) return 'xml'
  if (PAGE_ROOT.test(root)) return 'html'
  // PHP's debugger prints each warning as a table, which does not make the rest a page.
  const page = head.replace(/<table class='xdebug-error.*?(?:<\/table>|$)/gs, '')
  const start = page.search(PAGE_START)
  if (start >= 0 && (isTagFirst || /<t[dh][\s>]/i.test(page)) && !isInField(page, start)) return 'html'
  if (/^\s*<\?xml/.test(head) || (isTagFirst && head.trimEnd().endsWith(`</${root}>`)))
    throw refusal(`an XML document of another kind (<${root.slice(0, 40)}>)`)
  return undefined
}

/** Tells the format of a file that is no workbook, by its content alone. One that cannot be opened is refused for what it is. */
export function sniffFormat(bytes: Uint8Array): ImportFormat {
  if (bytes.length === 0)
    throw new WorkbookError('not-a-workbook', 'This file is empty. It may not have been saved or downloaded in full.')
  if (isDbase(bytes)) return 'dbf'
  const head = headText(bytes, HEAD_SIZE)
  const foreign = foreignFile(bytes, head)
  if (foreign) throw refusal(foreign)
  const content = head.replace(/\0/g, '')
  if (content.trim() === '' && (head.length < 30_000 || !bytes.some(Boolean)))
    throw new WorkbookError('not-a-workbook', 'This file is empty but for blanks or zeros.')
  const start = withoutServerMessages(content)
  if (SYLK.test(start)) return 'sylk'
  if (DIF.test(start)) return 'dif'
  const controls = content.match(/[^\t\n\f\r\cZ\P{Cc}]/gu)?.length ?? 0
  if (controls > content.length / 50 + 1 || content.length < head.length / 20)
    throw refusal('binary data of an unknown kind')
  if (/^[\w-]+:/.test(start) && /^content-type:\s*(?:multipart\/|text\/html)/im.test(start.slice(0, 2000)))
    return 'mhtml'
  const mayBeMarkup = /^\s*(?:<|$)|<(?:img|style)\s/i.test(content) || SERVER_MESSAGE.test(content)
  const isUndecided = mayBeMarkup && bytes.length > HEAD_SIZE && !/<(?:\w+:)?(?:worksheet\s|td>)/i.test(start)
  return markupFormat(isUndecided ? headText(bytes, LONG_HEAD_SIZE) : content) ?? 'text'
}
