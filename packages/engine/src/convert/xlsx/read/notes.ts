import type { Anchor } from '../../../model/drawing.ts'
import type { NoteModel } from '../../../model/note.ts'
import { cellKey } from '../../../model/range.ts'
import type { SheetContext } from './context.ts'
import { rangeOnSheet } from './ranges.ts'
import { EMU_PER_PIXEL, type SheetRulers } from './rulers.ts'
import { readString } from './strings.ts'
import { finiteNumber, parseXml, plainText, type XmlElement, XmlScanner } from './xml.ts'

/** Each note and drawing needs an id of 16 bits. */
const MOST_NOTES = 50_000

/** An anchor in VML: a column, pixels into it, a row and pixels into it, for each of two corners. */
function boxOf(data: XmlElement, { rows, columns }: SheetRulers): Anchor | undefined {
  const numbers = data.child('Anchor').text.split(',').map(finiteNumber)
  if (numbers.length !== 8 || numbers.includes(undefined)) return undefined
  const [left = 0, top = 0, right = 0, bottom = 0] = [columns, rows, columns, rows].map((ruler, at) =>
    ruler.placeIn(numbers[2 * at] ?? 0, (numbers[2 * at + 1] ?? 0) * EMU_PER_PIXEL),
  )
  return top < bottom && left < right ? { top, left, bottom, right, follows: 'nothing' } : undefined
}

/** The boxes of notes, by cell. The same part holds the form controls, which are reported. */
function readBoxes(
  { root, part, builder, conversion }: SheetContext,
  rulers: SheetRulers,
): Map<number, Partial<NoteModel>> {
  const boxes = new Map<number, Partial<NoteModel>>()
  // Excel leaves <br> open here.
  const vml =
    part
      .target(root.child('legacyDrawing').get('id'))
      ?.text()
      .replace(/<\/?br>/gi, '') ?? ''
  for (const shape of parseXml(vml).find('shape')) {
    const data = shape.child('ClientData')
    const type = data.get('ObjectType')
    if (type === 'Note') {
      const box = boxOf(data, rulers)
      const visible = data.child('Visible').exists
      boxes.set(cellKey(Number(data.child('Row').text), Number(data.child('Column').text)), {
        visible,
        ...(box && { box }),
      })
    } else if (type) conversion.notices.changed(type === 'Pict' ? 'embedded' : 'control', builder.sheet.name)
  }
  return boxes
}

/** Each conversation as one text, by cell. Its stand-in among the notes is mostly a message about versions of Excel. */
function readThreads(
  { part }: SheetContext,
  people: ReadonlyMap<string | undefined, string>,
): Map<string | undefined, { author: string; text: string }> {
  const threads = new Map<string | undefined, { author: string; text: string }>()
  for (const comment of part.related('threadedComment')[0]?.xml().all('threadedComment') ?? []) {
    const author = people.get(comment.get('personId')) ?? ''
    const text = `${author && `${author}:\n`}${plainText(comment.child('text').text)}`
    const earlier = threads.get(comment.get('ref'))
    threads.set(comment.get('ref'), earlier ? { ...earlier, text: `${earlier.text}\n\n${text}` } : { author, text })
  }
  return threads
}

/** `people` are the authors of threaded comments, by id. */
export function readNotes(
  context: SheetContext,
  rulers: SheetRulers,
  people: ReadonlyMap<string | undefined, string>,
): void {
  const { part, builder, conversion, colors } = context
  const boxes = readBoxes(context, rulers)
  const threads = readThreads(context, people)
  const scanner = new XmlScanner(part.related('comments')[0]?.text() ?? '')
  let authors: string[] = []
  let count = 0
  const readNote = (): void => {
    const [ref, author = ''] = [scanner.get('ref'), authors[Number(scanner.get('authorId'))]]
    let content: ReturnType<typeof readString> = ''
    while (scanner.nextChild(3)) if (scanner.name === 'text') content = readString(scanner, colors)
    const cell = ++count <= MOST_NOTES && rangeOnSheet(ref)
    if (!cell) {
      conversion.notices.changed('note', `${builder.sheet.name}!${ref?.slice(0, 30)}`)
      return
    }
    const thread = threads.get(ref)
    if (thread) conversion.notices.changed('thread', builder.place(cell.top, cell.left))
    const { text, runs = [] } = thread
      ? { ...thread, runs: [] }
      : typeof content === 'string'
        ? { text: content }
        : content
    const fonts = runs
      .filter(({ start }, at) => start < Math.min(runs[at + 1]?.start ?? text.length, 32_767))
      .map(({ start, font }) => ({ start, font: conversion.font(conversion.book.formats.defaultXf, font) }))
    const looks = { ...boxes.get(cellKey(cell.top, cell.left)), ...(fonts.length > 0 && { runs: fonts }) }
    builder.addNote(cell.top, cell.left, text, thread?.author ?? author, looks.visible, looks)
  }
  if (!scanner.nextChild(0)) return
  while (scanner.nextChild(1)) {
    if (scanner.name === 'authors') authors = scanner.element().children.map(({ text }) => plainText(text))
    else if (scanner.name === 'commentList') while (scanner.nextChild(2)) readNote()
  }
}

export function readLinks({ root, part, builder, conversion }: SheetContext): void {
  for (const link of root.child('hyperlinks').children) {
    const range = rangeOnSheet(link.get('ref'))
    const [address, place] = [part.relationship(link.get('id'))?.target ?? '', link.string('location')]
    const target = place ? `${address.split('#')[0]}#${place.replace(/^#/, '')}` : address
    if (range) builder.addLink(range.top, range.left, target, link.string('tooltip'), range)
    else conversion.notices.changed('link', builder.sheet.name)
  }
}
