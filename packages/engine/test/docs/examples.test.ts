// Every example of the READMEs and the pages under docs/ runs as a module of its own.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { examplesOf } from '../../../../scripts/examples.js'
import { writeScratch } from '../support/outside.ts'

const root = fileURLToPath(new URL('../../../../', import.meta.url))
const exampleFiles = fileURLToPath(new URL('example-files.ts', import.meta.url))

const CLAIMS = `
import { expect } from 'vitest'
const claimEqual = (actual, expected) => expect(actual).toEqual(expected)
const claimThrows = (action, code) => expect(action).toThrow(expect.objectContaining({ code }))
`

const run = ({ code }) =>
  import(writeScratch(CLAIMS + code.replace(/'node:fs(\/promises)?'/g, JSON.stringify(exampleFiles)), 'example.ts'))

const examples = [
  'README.md',
  'packages/engine/README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith('.md') && existsSync(join(root, page)))
  .flatMap((page) => examplesOf(readFileSync(join(root, page), 'utf8')).map((example) => ({ page, ...example })))

test.each(examples)('$page, line $line', run)

test('an example that claims something false fails', async () => {
  const runBlock = (code) => run(examplesOf(`\`\`\`ts\n${code}\n\`\`\``)[0])
  await runBlock('1 + 1 // => 2')
  await expect(runBlock('1 + 1 // => 3')).rejects.toThrow('to deeply equal 3')
  await expect(runBlock("Math.abs(1) // throws 'corrupt'")).rejects.toThrow('to throw')
})
