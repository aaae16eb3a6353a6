import { expect, test } from 'vitest'
import { savedName } from './file-name.ts'

test.each([
  ['Отчёт.XLS', 'Отчёт.XLS'],
  ['template.xlt', 'template.xlt'],
  ['export.csv', 'export.xls'],
  ['misnamed.xlsx', 'misnamed.xls'],
  ['report v1.2', 'report v1.2.xls'],
])('%s is saved as %s', (opened, saved) => {
  expect(savedName(opened)).toBe(saved)
})
