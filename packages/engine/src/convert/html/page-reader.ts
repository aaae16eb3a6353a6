import { checkLimit } from '../limits.ts'
import type { Attributes, MarkupHandler } from '../markup.ts'
import type { ElementStyle } from './cascade.ts'
import { ContentMaker, TextFlow } from './cell-content.ts'
import { parseLength } from './css.ts'
import type { Block, Table, TableCell, TableRow } from './layout.ts'
import type { HtmlCell, LineSize } from './types.ts'

const tags = (list: string): Set<string> => new Set(list.split(' '))
const VOID_TAGS = tags('area base br col embed frame hr img input link meta param source track wbr')
const UNSHOWN_TAGS = tags('script style title xml template noscript noframes iframe object svg comment datalist')
const PARAGRAPH_TAGS = tags('p div li dt dd h1 h2 h3 h4 h5 h6 pre hr blockquote caption center section header footer')
const ROW_GROUP_TAGS = tags('thead tbody tfoot')
const TABLE_TAGS = tags('table thead tbody tfoot tr td th')
const WIDEST_SPAN = 1000
/** Elements that are never closed pile up. Past this depth each takes the place of the one before. */
const DEEPEST_UNCLOSED = 128

/** A table cell, or the page itself, with the text that is being gathered in it. */
interface Container {
  readonly blocks: Block[]
  readonly style: ElementStyle
  readonly attributes: Attributes
  readonly flow: TextFlow
}

interface OpenElement {
  readonly tag: string
  readonly style: ElementStyle
  readonly container: Container
  readonly table?: Table | undefined
  readonly row?: TableRow | undefined
}

const isCell = (tag: string): boolean => tag === 'td' || tag === 'th'

const spanOf = (text: string | undefined, most: number): number =>
  text === undefined ? 1 : Math.min(most, Math.max(1, Number.parseInt(text, 10) || 1))

const rowSpanOf = ({ rowspan }: Attributes): number =>
  rowspan === '0' ? Number.POSITIVE_INFINITY : spanOf(rowspan, 65_534)

const sizeOf = (style: ElementStyle, property: 'width' | 'height'): LineSize => ({
  pixels: parseLength(style.get(property)),
  hidden: style.word('display') === 'none',
})

/** Builds a page's tables and paragraphs from its tags, supplying those that are left out as a browser would. */
export class PageReader implements MarkupHandler {
  tableCount = 0
  pictureCount = 0
  private readonly contents = new ContentMaker()
  private readonly page: OpenElement
  private readonly stack: OpenElement[] = []
  private unshownTag: string | undefined
  /** The options of the select element that is open. */
  private options: { text: string; readonly isSelected: boolean }[] | undefined
  private cellCount = 0

  constructor(style: ElementStyle) {
    this.page = { tag: '', style, container: { blocks: [], style, attributes: {}, flow: new TextFlow() } }
  }

  private get top(): OpenElement {
    return this.stack.length > 0 ? (this.stack[this.stack.length - 1] as OpenElement) : this.page
  }

  get isInRow(): boolean {
    return this.top.row !== undefined
  }

  open(tag: string, attributes: Attributes, isEmpty: boolean): void {
    if (this.unshownTag) return
    if (this.options && !TABLE_TAGS.has(tag)) {
      if (tag === 'option') this.options.push({ text: '', isSelected: attributes.selected !== undefined })
      return
    }
    this.closeSelect()
    if (tag === 'select' && !isEmpty) {
      this.options = []
      return
    }
    if (UNSHOWN_TAGS.has(tag)) {
      if (!isEmpty) this.unshownTag = tag
      return
    }
    if (PARAGRAPH_TAGS.has(tag)) this.endParagraph()
    if (VOID_TAGS.has(tag)) this.addVoid(tag, attributes)
    else if (tag === 'table') this.openTable(attributes)
    else if (tag === 'tr') this.openRow(attributes)
    else if (isCell(tag)) this.openCell(tag, attributes)
    else {
      if (ROW_GROUP_TAGS.has(tag) && this.top.table) this.closeUntil((open) => open.tag === 'table')
      if (tag === this.top.tag && (tag === 'p' || tag === 'li')) this.pop()
      if (tag === 'a') this.top.container.flow.link ??= attributes.href
      if (tag === 'colgroup' && attributes.span) this.addVoid('col', attributes)
      if (this.stack.length >= DEEPEST_UNCLOSED && !TABLE_TAGS.has(this.top.tag)) this.pop()
      this.push(tag, attributes)
    }
    if (isEmpty && !VOID_TAGS.has(tag)) this.close(tag)
  }

  close(tag: string): void {
    if (this.unshownTag) {
      if (tag === this.unshownTag) this.unshownTag = undefined
      return
    }
    if (tag === 'select' || TABLE_TAGS.has(tag)) this.closeSelect()
    if (this.options) return
    if (tag === 'br') this.addVoid(tag, {})
    const { stack } = this
    for (let depth = stack.length - 1; depth >= 0; depth--) {
      const open = (stack[depth] as OpenElement).tag
      if (open === tag || (isCell(tag) && isCell(open))) {
        while (stack.length > depth) this.pop()
        return
      }
      // A stray closing tag reaches no further than its own cell or table.
      if (open === 'table' || (isCell(open) && !TABLE_TAGS.has(tag))) return
    }
  }

  text(text: string): void {
    const { container, style } = this.top
    // LibreOffice writes a cell's note in a comment element.
    if (this.unshownTag === 'comment') container.flow.note = (container.flow.note ?? '') + text
    if (this.unshownTag) return
    if (this.options) {
      const option = this.options.at(-1)
      if (option) option.text += text
    } else if (container === this.page.container && style.word('white-space') === 'pre') {
      for (const [index, line] of text.split(/\r?\n/).entries()) {
        if (index > 0) this.flush(container, true)
        container.flow.write(line, style)
      }
    } else container.flow.write(text, style)
  }

  finish(): Block[] {
    this.closeSelect()
    this.closeUntil(() => false)
    const { container } = this.page
    this.flush(container, false)
    const isBlank = (block: Block): boolean => 'text' in block && block.text === ''
    return container.blocks.slice(0, container.blocks.findLastIndex((block) => !isBlank(block)) + 1)
  }

  /** A list shows what is selected in it, or else its first option. */
  private closeSelect(): void {
    const { options } = this
    if (!options) return
    this.options = undefined
    const selected = options.filter(({ isSelected }) => isSelected)
    this.text((selected.length > 0 ? selected : options.slice(0, 1)).map(({ text }) => text.trim()).join(', '))
  }

  private addVoid(tag: string, attributes: Attributes): void {
    const { container, style, table } = this.top
    if (tag === 'img') this.pictureCount++
    else if (
      tag === 'input' &&
      /^(?:|text|number|date|datetime-local|time|month|email|tel|url|search)$/i.test(attributes.type ?? 'text')
    )
      this.text(attributes.value ?? '')
    else if (tag === 'br' && container !== this.page.container) container.flow.breakLine()
    else if (tag === 'br' && !table) this.flush(container, true)
    else if (tag === 'col' && table && table.columns.length < WIDEST_SPAN) {
      const size = sizeOf(style.child(tag, attributes), 'width')
      table.columns.push(...new Array<LineSize>(spanOf(attributes.span, WIDEST_SPAN)).fill(size))
    }
  }

  private openTable(attributes: Attributes): void {
    // A table that begins between the cells of another ends that one.
    if (this.top.table && this.top.container === this.stack.findLast((open) => open.tag === 'table')?.container)
      this.close('table')
    this.tableCount++
    this.push('table', attributes, { table: { rows: [], columns: [] }, row: undefined })
  }

  private openRow(attributes: Attributes): void {
    if (!this.top.table) this.openTable({})
    this.closeUntil((open) => open.tag === 'table' || ROW_GROUP_TAGS.has(open.tag))
    const { style, table, tag } = this.top
    const row = { cells: [], isFooter: tag === 'tfoot', size: sizeOf(style.child('tr', attributes), 'height') }
    table?.rows.push(row)
    this.push('tr', attributes, { row })
  }

  private openCell(tag: string, attributes: Attributes): void {
    if (!this.top.row) this.openRow({})
    while (this.top.tag !== 'tr') this.pop()
    const { row, table } = this.top
    const style = this.top.style.child(tag, attributes)
    this.cellCount += spanOf(attributes.colspan, WIDEST_SPAN)
    checkLimit('cells', this.cellCount)
    if (row && style.pixelHeight !== undefined && row.size.pixels === undefined && rowSpanOf(attributes) === 1)
      row.size = { ...row.size, pixels: style.pixelHeight }
    this.stack.push({ tag, style, container: { blocks: [], style, attributes, flow: new TextFlow() }, table, row })
  }

  private closeCell(container: Container): TableCell | HtmlCell {
    const { blocks, style, attributes, flow } = container
    const rowSpan = rowSpanOf(attributes)
    const colSpan = spanOf(attributes.colspan, WIDEST_SPAN)
    const { pixelWidth } = style
    if (blocks.length === 0 && rowSpan === 1 && colSpan === 1 && !pixelWidth)
      return this.contents.make(flow, style, attributes)
    this.flush(container, blocks.length === 0)
    // A copy has none of the spare room of an array that has grown, which counts with a million cells.
    return {
      blocks: blocks.slice(),
      rowSpan,
      colSpan,
      pixelWidth,
      isMerged: !style.word('mso-ignore').includes('span'),
    }
  }

  private push(tag: string, attributes: Attributes, own: Partial<OpenElement> = {}): void {
    checkLimit('nesting', this.stack.length + 1)
    const { container, table, row, style } = this.top
    this.stack.push({ tag, style: own.style ?? style.child(tag, attributes), container, table, row, ...own })
  }

  private closeUntil(isParent: (open: OpenElement) => boolean): void {
    while (this.stack.length > 0 && !isParent(this.top)) this.pop()
  }

  private pop(): void {
    const { tag, container, table, row } = this.top
    if (PARAGRAPH_TAGS.has(tag)) this.endParagraph()
    this.stack.pop()
    if (isCell(tag)) row?.cells.push(this.closeCell(container))
    if (tag === 'table' && table) {
      // Text that strayed between the rows, like a caption, comes before the table.
      this.flush(container, false)
      if (table.rows.length > 0) container.blocks.push(table)
    }
  }

  /** In a cell a paragraph is a line; on the page it is a row. */
  private endParagraph(): void {
    const { container } = this.top
    if (container === this.page.container) this.flush(container, false)
    else container.flow.endParagraph()
  }

  private flush(container: Container, evenIfEmpty: boolean): void {
    const { flow, style, attributes, blocks } = container
    if (evenIfEmpty || flow.text !== '') blocks.push(this.contents.make(flow, style, attributes))
    flow.clear()
  }
}
