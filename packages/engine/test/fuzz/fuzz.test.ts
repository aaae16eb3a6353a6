import { expect, test } from 'vitest'
import { fuzz } from './fuzz.ts'

const FIRST = Number(process.env.FUZZ_FIRST ?? 0)
const CASES = Number(process.env.FUZZ_CASES ?? 800)
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 120)

test('every damaged file ends in a workbook or a WorkbookError', { timeout: 0 }, () => {
  const { faults, opened } = fuzz(FIRST, CASES, SECONDS, Boolean(process.env.FUZZ_READ_ONLY))
  expect(faults).toEqual([])
  // Damage that stopped every file at the door would test nothing behind it.
  if (CASES >= 800)
    for (const [fixture, count] of opened) expect(count, fixture).toBeGreaterThan(CASES / opened.size / 4)
})
