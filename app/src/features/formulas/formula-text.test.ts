import { describe, expect, it } from 'vitest'
import {
  acceptsReference,
  callAt,
  closeParentheses,
  coloredReferences,
  cycleAtCaret,
  wordAtCaret,
} from './formula-text.ts'

/** One bar marks the caret, and two a selection. */
function typed(marked: string) {
  const text = marked.replaceAll('|', '')
  const start = marked.indexOf('|')
  return { text, caret: { start, end: Math.max(start, marked.lastIndexOf('|') - 1) } }
}

describe('a reference', () => {
  it.each(['=|', '+|', '=A1+ |', '=SUM(|)', '=SUM(A1,|,2)', '=A1:|', '=SUM(|A1:A3|)', '=1<=|'])(
    'fits in %s',
    (marked) => expect(acceptsReference(typed(marked))).toBe(true),
  )

  it.each(['a+|', '|=', '=A1|', '=SUM(1)|', '=5%|', '="a,|', '=1+|2', '={|'])('does not fit in %s', (marked) =>
    expect(acceptsReference(typed(marked))).toBe(false),
  )

  it('has the colour of others to the same cells', () => {
    const references = coloredReferences('=A1+B2+$A$1+Data!A1+"C3"+[x.xls]S!A1')
    expect(references.map(({ text, colorIndex }) => `${text} ${colorIndex}`)).toEqual([
      'A1 0',
      'B2 1',
      '$A$1 0',
      'Data!A1 2',
    ])
  })

  it.each([
    ['=A1+B|2', '=A1+$B$2'],
    ['=|A1+B2|+C3', '=$A$1+$B$2+C3'],
    ['=SUM(|)', undefined],
  ])('turns in %s', (marked, turned) => expect(cycleAtCaret(typed(marked))?.text).toBe(turned))
})

it.each([
  ['=IF(SUM(1,2),"a,b",|', { name: 'IF', argument: 2 }],
  ['=ROUND((1+|', { name: 'ROUND', argument: 0 }],
  ['=INDEX({1,2,|', { name: 'INDEX', argument: 0 }],
  ['=SUM(1)|', undefined],
])('finds the call in %s', (marked, call) => expect(callAt(typed(marked))).toEqual(call))

it.each([
  ['=1+su|', 'su'],
  ['=s|um', undefined],
  ['=A1:B|', undefined],
  ['="su|', undefined],
  ['su|', undefined],
])('finds the word to complete in %s', (marked, word) => expect(wordAtCaret(typed(marked))?.text).toBe(word))

it.each([
  ['=SUM(ABS(1', '=SUM(ABS(1))'],
  ['=LEN("(")', '=LEN("(")'],
  ['=LEN("a', '=LEN("a'],
  ['- see (a', '- see (a'],
])('closes %s as %s', (text, closed) => expect(closeParentheses(text)).toBe(closed))
