import { expect, test } from 'vitest'
import { stepDecimals } from './decimals.ts'

test.each([
  ['0', '0.0'],
  ['0.0', '0.00'],
  ['0%', '0.0%'],
  ['0.00E+00', '0.000E+00'],
  ['"$"#,##0_);[Red]("$"#,##0)', '"$"#,##0.0_);[Red]("$"#,##0.0)'],
  ['#,##0,," million"', '#,##0.0,," million"'],
  ['[>100]0" ; 0.0";0\\0', '[>100]0.0" ; 0.0";0.0\\0'],
  ['_(* #,##0.0_);_(* "-"?_);_(@_)', '_(* #,##0.00_);_(* "-"??_);_(@_)'],
])('%s is one decimal short of %s', (fewer, more) => {
  expect(stepDecimals(fewer, '', 1)).toBe(more)
  expect(stepDecimals(more, '', -1)).toBe(fewer)
})

test.each(['d-mmm-yy', 'h:mm:ss', '# ?/?', '@'])('%s has no decimals to change', (formatString) => {
  expect(stepDecimals(formatString, '', 1)).toBe(formatString)
  expect(stepDecimals(formatString, '', -1)).toBe(formatString)
})

test('General starts from what the cell shows', () => {
  expect(stepDecimals('General', '3.14', 1)).toBe('0.000')
  expect(stepDecimals('General', '-3.14', -1)).toBe('0.0')
  expect(stepDecimals('General', '3', -1)).toBe('0')
  expect(stepDecimals('General', '', 1)).toBe('0.0')
  expect(stepDecimals('General', '1.5E+20', 1)).toBe('0.00E+00')
})
