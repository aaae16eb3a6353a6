import { expect, test } from 'vitest'
import { bookWith } from '../support/books.ts'

function typed(text: string, formatString = 'General') {
  const { book, sheet } = bookWith([[2], [3]])
  book.addSheet('Ｑ１').setValue(0, 0, 7)
  book.names.define('売上１', '=Sheet1!$A$2')
  sheet.setFormat('B1', { formatString })
  sheet.range('B1').enter(text)
  const { value, formula } = sheet.cell(0, 1)
  return { value, formula }
}

test.each([
  ['１２３', 123],
  ['－１，２３４．５', -1234.5],
  ['１２％', 0.12],
  ['￥１，２００', 1200],
  ['（５）', -5],
  ['２０２４／３／１４\u3000６：００', 45365.25],
  ['２０２４年３月１４日', 45365],
  ['ＴＲＵＥ', true],
  ['ＡＢＣ１２', 'ＡＢＣ１２'],
  ['１丁目', '１丁目'],
  ['－注意－', '－注意－'],
  ["'１２", '１２'],
])('%s is %j', (text, value) => {
  expect(typed(text)).toEqual({ value, formula: null })
})

test.each([
  ['＝１＋２', '=1+2', 3],
  ['＝ｓｕｍ（Ａ１：Ａ２，１）', '=SUM(A1:A2,1)', 6],
  ['＋Ａ１＊２', '=+A1*2', 4],
  ['＝”Ａ１，”＆"（”）"', '="Ａ１，"&"（”）"', 'Ａ１，（”）'],
  ['=売上１＋Ｑ１！Ａ１', expect.stringMatching(/^=売上１\+'?Ｑ１'?!A1$/), 10],
])('%s is a formula', (text, formula, value) => {
  expect(typed(text)).toEqual({ formula, value })
})

test('a text cell keeps what is typed, and a percent cell takes it as a percentage', () => {
  expect([typed('１２', '@').value, typed('＝１', '@').value, typed('５', '0%').value]).toEqual(['１２', '＝１', 0.05])
})
