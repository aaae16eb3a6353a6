import { type Caret, updateEntry, useEntry } from '../../core/sheet/entry.ts'

// A text field lays its text out in one font. For rich text, the pointer and the keys that go by lines must follow
// the text as it is drawn instead.

interface Character extends Caret {
  readonly box: DOMRect
  /** Its start is on the right. */
  readonly isReversed: boolean
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff]/

/** The characters drawn beside a field, line by line. The last is the empty one that ends the text. */
function drawnLines(input: HTMLTextAreaElement): Character[][] {
  const lines: Character[][] = []
  const range = document.createRange()
  const segmenter = new Intl.Segmenter()
  for (const piece of input.parentElement?.querySelectorAll<HTMLElement>('[data-start]') ?? []) {
    const node = piece.firstChild as Text
    for (const { segment, index } of segmenter.segment(node.data)) {
      range.setStart(node, index)
      range.setEnd(node, index + segment.length)
      const box = [...range.getClientRects()].at(-1)
      if (!box) continue
      const start = Number(piece.dataset.start) + index
      const end = segment === '\n' ? start : Math.min(start + segment.length, input.value.length)
      const character = { start, end, box, isReversed: RIGHT_TO_LEFT.test(segment) }
      const above = lines.at(-1)?.at(-1)?.box
      if (above && box.top < above.bottom - Math.min(box.height, above.height) / 4) lines.at(-1)?.push(character)
      else lines.push([character])
    }
  }
  return lines
}

function positionIn(line: readonly Character[], x: number): number {
  const distance = ({ box }: Character): number => Math.max(box.left - x, x - box.right, 0)
  const { start, end, box, isReversed } = line.reduce((best, next) => (distance(next) < distance(best) ? next : best))
  return x > box.left + box.width / 2 === isReversed ? start : end
}

function positionAt(lines: readonly Character[][], { clientX, clientY }: MouseEvent): number {
  const line = lines.find((characters) => characters.some(({ box }) => clientY < box.bottom)) ?? lines.at(-1)
  return line ? positionIn(line, clientX) : 0
}

function wordAt(text: string, position: number): Caret {
  const words = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text)
  const { index = 0, segment = '' } = words.containing(Math.min(position, text.length - 1)) ?? {}
  return { start: index, end: index + segment.length }
}

/** Where ArrowUp, ArrowDown, Home or End leads. */
function positionAfter(key: string, from: number, input: HTMLTextAreaElement): number {
  const lines = drawnLines(input)
  const at = Math.max(
    lines.findLastIndex(([first]) => (first?.start ?? 0) <= from),
    0,
  )
  const line = lines[at] ?? []
  if (key === 'Home') return line[0]?.start ?? 0
  if (key === 'End') return line.at(-1)?.start ?? from
  const next = lines[at + (key === 'ArrowUp' ? -1 : 1)]
  if (!next) return key === 'ArrowUp' ? 0 : input.value.length
  const x = line.findLast(({ start }) => start <= from)?.box.left ?? 0
  return Math.min(positionIn(next, x), next.at(-1)?.start ?? 0)
}

/** Has a field's caret follow the drawn text, until the function that it gives is called. */
export function steerByDrawnText(input: HTMLTextAreaElement): () => void {
  const listening = new AbortController()
  const anchor = (): number => (input.selectionDirection === 'backward' ? input.selectionEnd : input.selectionStart)

  function select(from: number, to: number): void {
    const caret = { start: Math.min(from, to), end: Math.max(from, to) }
    input.setSelectionRange(caret.start, caret.end, to < from ? 'backward' : 'forward')
    updateEntry({ caret })
  }

  function press(event: MouseEvent): void {
    event.preventDefault()
    input.focus({ preventScroll: true })
    if (event.button !== 0) return
    const lines = drawnLines(input)
    const position = positionAt(lines, event)
    const clicked = { start: event.shiftKey ? anchor() : position, end: position }
    const { start, end } =
      event.detail > 2
        ? { start: 0, end: input.value.length }
        : event.detail === 2
          ? wordAt(input.value, position)
          : clicked
    select(start, end)
    const dragging = new AbortController()
    if (event.detail < 2)
      window.addEventListener('mousemove', (move) => select(start, positionAt(lines, move)), dragging)
    window.addEventListener('mouseup', () => dragging.abort(), dragging)
  }

  function move(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, isComposing } = event
    const isOurs =
      /^(Home|End)$/.test(key) || (/^Arrow(Up|Down)$/.test(key) && useEntry.getState().entry?.mode === 'edit')
    if (!isOurs || ctrlKey || metaKey || altKey || isComposing || event.defaultPrevented) return
    event.preventDefault()
    const to = positionAfter(key, input.selectionStart + input.selectionEnd - anchor(), input)
    select(shiftKey ? anchor() : to, to)
  }

  input.addEventListener('mousedown', press, listening)
  input.addEventListener('keydown', move, listening)
  return () => listening.abort()
}
