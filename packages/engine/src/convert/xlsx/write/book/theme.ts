import type { FormatTable } from '../../../../model/format.ts'
import { THEME_SLOTS } from '../../vocabulary/formats.ts'
import { element, Namespace, setting, wrap } from '../base/xml.ts'

/** The workbook's theme colours, for Excel to offer. Formats are written with the colours that they come to. */
export function theme(formats: FormatTable): string {
  const colors = THEME_SLOTS.map((_, place) => {
    // The schema has each dark colour before its light one.
    const slot = place < 4 ? place ^ 1 : place
    const name = THEME_SLOTS[slot] as string
    const color = formats.themeColor(slot, 0)
    return wrap(
      `a:${name}`,
      setting('a:srgbClr', color === 'auto' ? (name.startsWith('lt') ? 'FFFFFF' : '000000') : color.slice(1)),
    )
  })
  const font = `${element('a:latin', { typeface: formats.font(0).name })}<a:ea typeface=""/><a:cs typeface=""/>`
  const fill = wrap('a:solidFill', setting('a:schemeClr', 'phClr'))
  const name = 'Workbook'
  const elements = wrap(
    'a:themeElements',
    element('a:clrScheme', { name }, colors),
    element('a:fontScheme', { name }, wrap('a:majorFont', font), wrap('a:minorFont', font)),
    element(
      'a:fmtScheme',
      { name },
      wrap('a:fillStyleLst', fill.repeat(3)),
      wrap(
        'a:lnStyleLst',
        [9525, 25_400, 38_100].map((w) => element('a:ln', { w }, fill)),
      ),
      wrap('a:effectStyleLst', wrap('a:effectStyle', '<a:effectLst/>').repeat(3)),
      wrap('a:bgFillStyleLst', fill.repeat(3)),
    ),
  )
  return element('a:theme', { 'xmlns:a': Namespace.drawing, name }, elements)
}
