import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { lacks, SHARED } from '../support/outside.ts'
import { converted } from './support.ts'

test.skipIf(lacks('corpus'))('the sample exports give their values, also once saved', () => {
  const cases = JSON.parse(readFileSync(join(SHARED, 'cases/files.json'), 'utf8'))
  expect(cases.length).toBeGreaterThanOrEqual(29)
  for (const { file, expect: values } of cases) {
    const { sheet } = converted(readFileSync(join(SHARED, 'cases/files', file)))
    const found = Object.keys(values).map((name) => {
      const { top, left } = sheet.range(name).bounds
      return [name, sheet.cell(top, left).value]
    })
    expect.soft(Object.fromEntries(found), file).toEqual(values)
  }
})
