import { expect, test } from 'vitest'
import { displayText, UNSHOWABLE } from '../../src/model/display/index.ts'
import { bookWith, withRecords } from '../support/books.ts'

const DAY = 45_356.75

test.each([
  [DAY, '[$-C0A]mmmm', 'marzo'],
  [DAY, '[$-2C0A]dddd', 'martes'],
  [DAY, '[$-425]mmmm', 'märts'],
  [DAY, '[$-441]mmmm', 'Machi'],
  [DAY, '[$-42D]dddd', 'asteartea'],
  [DAY, '[$-81A]mmmm', 'mart'],
  [DAY, '[$-C1A]mmmm', 'март'],
  [DAY, '[$-et-EE]mmmm', 'märts'],
  [DAY, '[$-3FE]mmmm', 'March'],
  [45_300, '[$-C07]mmmm', 'Jänner'],
  [DAY, '[$-407]ss.0', '00.0'],
  [DAY, '[$-107041E]d mmmm yyyy', '5 มีนาคม 2567'],
  [DAY, '[$-D07041E]d/m/yy', '๕/๓/๖๗'],
  [DAY, '[$-th-TH,107]yyyy', '2567'],
  [DAY, 'ว/ด/ปปปป', '5/3/2567'],
  [DAY, '[$-1060401]yyyy', '1445'],
  [DAY, '[$-50412]yyyy', '4357'],
  [DAY, '[$-30411]yyyy', '6'],
  [DAY, '[$-804]上午/下午h"时"mm"分"', '下午6时00分'],
  [0.25, '上午/下午hh"時"', '上午06時'],
  [DAY, '[$-412]AM/PM h:mm', '오후 6:00'],
  [DAY, 'h a/p', '6 p'],
  [DAY, 'h A/P" a/p"', '6 P a/p'],
  [DAY, 'h am/pm', '6 PM'],
  [12.5, '[$-2000401]0.0', '١٢.٥'],
  [123, '[DBNum2][$-804]General', '壹佰贰拾叁'],
  [100_010_005.06, '[DBNum2][$-804]G/通用格式', '壹亿零壹万零伍.壹'],
  [15, '[DBNum1]', '十五'],
  [-115, '[DBNum1][$-804]General', '-一百一十五'],
  [1203, '[DBNum1][$-411]General', '千二百三'],
  [20_001, '[DBNum2][$-404]General', '貳萬零壹'],
  [123, '[DBNum4][$-412]General', '일백이십삼'],
  [123, '[DBNum3][$-411]0', '１２３'],
  [45_651.5, '[DBNum1][$-804]yyyy"年"m"月"d"日" h:mm', '二〇二四年十二月二十五日 十二:〇〇'],
  [43_585, '[DBNum1][$-411]ggge"年"', '平成三十一年'],
  [0.75, '0/00', '3/04'],
  [1.75, '# 00/00', '1 03/04'],
])('%d in %s is %s', (value, format, text) => expect(displayText(value, format, false)).toBe(text))

test.each([
  ['[h]:mm;-[h]:mm', '-30:00'],
  ['[h]:mm;[Red]\\-[h]:mm;', '-30:00'],
  ['h:mm;(h:mm)', '(6:00)'],
  ['[<0]"minus "[h]:mm;[h]:mm', 'minus 30:00'],
  ['[h]:mm;@', '-30:00'],
  ['[h]:mm;"late"', 'late'],
  ['[h]:mm;0.00', '1.25'],
  ['[h]:mm;', ''],
])('a negative time of the 1904 system in %s is %s', (format, text) => {
  expect(displayText(-1.25, format, true)).toBe(text)
})

test('the 1900 system has no negative times', () => {
  expect(displayText(-1.25, '[h]:mm;-[h]:mm', false)).toBe(UNSHOWABLE)
})

test.each([
  [81, 57, 'R6.3.5'],
  [81, 56, '3月5日'],
  [82, 55, '2024-03-05'],
  [86, 55, '下午6时00分'],
  [86, 35, '下午6时00分00秒'],
  [886, 52, '下午06時00分'],
  [886, 27, '113/3/5'],
])('in country %d, built-in format %d shows %s', (country, id, text) => {
  const { book } = bookWith([[DAY]])
  const opened = withRecords(book, (record) => {
    if (record.id === 0x8c) return []
    if (record.id === 0xe0) new DataView(record.data.buffer).setUint16(2, id, true)
    const countryRecord = { id: 0x8c, data: new Uint8Array(Uint16Array.of(1, country).buffer) }
    return record.id === 0xfc ? [countryRecord, record] : record
  })
  expect(opened.sheets[0].cell(0, 0).text).toBe(text)
})
