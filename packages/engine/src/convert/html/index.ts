import { checkLimit, countMatches, MOST_CELLS } from '../limits.ts'
import { scanMarkup } from '../markup.ts'
import { ElementStyle } from './cascade.ts'
import { StyleSheet } from './css.ts'
import { GridLayout } from './layout.ts'
import { mendHtml } from './mend.ts'
import { PageReader } from './page-reader.ts'
import type { HtmlGrid } from './types.ts'

export type { HtmlCell, HtmlGrid } from './types.ts'

const STYLE_ELEMENT = /<style\b[^<>]*>(.*?)(?:<\/style|$)/gis
/** What Excel adds only for browsers: a hidden last row, and the marks of notes. */
const BROWSER_ONLY = /<!\[if (?:supportMisalignedColumns|!supportAnnotations)\]>.*?(?:<!\[endif\]>|$)/gs

/** Reads a page or a fragment as plain data. `css` is what an archive holds beside the page. */
export function readHtml(source: string, css = ''): HtmlGrid {
  if (source.length > '<td>'.length * MOST_CELLS) checkLimit('cells', countMatches(source, /<t[dh][\s>]/gi))
  const html = mendHtml(source)
  const styles = new StyleSheet()
  styles.add(css)
  for (const [, rules = ''] of html.matchAll(STYLE_ELEMENT)) styles.add(rules)
  const page = new PageReader(new ElementStyle(styles))
  scanMarkup(html.replace(BROWSER_ONLY, ''), 'html', page)
  const isCutShort = page.isInRow && /<\/tr>/i.test(html) && !/<\/(?:body|html)>/i.test(html)
  const blocks = page.finish()
  const layout = new GridLayout()
  layout.place(blocks, 0, 0)
  const { height, width } = layout.sizeOf(blocks)
  return {
    cells: layout.cells,
    merges: layout.merges,
    rows: layout.rows,
    columns: layout.columns,
    rowCount: height,
    columnCount: width,
    tableCount: page.tableCount,
    pictureCount: page.pictureCount,
    isCutShort,
  }
}
