import type { Conversion } from '../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions, NoticeList } from '../model/conversion/notices.ts'
import type { FontPatch } from '../model/format.ts'
import { decodeText } from './decode-text.ts'
import { importArchive, importHtml } from './html/pages.ts'
import type { TextFormat } from './sniff.ts'
import { importDelimited } from './text/index.ts'
import { importXml } from './xml/index.ts'

/** Converts text of any of our formats. `begin` is called once, when the default font is known. */
export function importText(
  bytes: Uint8Array,
  format: TextFormat,
  options: ImportOptions,
  notices: NoticeList,
  begin: (defaultFont?: FontPatch) => Conversion,
): { conversion: Conversion; choices: ImportChoices } {
  if (format === 'mhtml') {
    const conversion = begin()
    return { conversion, choices: importArchive(bytes, conversion, options) }
  }
  const { text, codePage } = decodeText(bytes, options.codePage, notices)
  if (format === 'xml') return { conversion: importXml(text, begin), choices: { codePage } }
  const conversion = begin()
  const choices = (format === 'html' ? importHtml : importDelimited)(text, conversion, options)
  return { conversion, choices: { codePage, ...choices } }
}
