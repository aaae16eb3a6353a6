// Every ```ts block of the READMEs and the pages under docs/ runs as a module of its own.
//   expression // => value         asserts that the two are equal
//   statement // throws 'code'     asserts that it throws an error with that code
// A block fenced as ```ts no-run is left out.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, describe, expect, test } from 'vitest'

const root = fileURLToPath(new URL('../../../../', import.meta.url))
const exampleFiles = fileURLToPath(new URL('example-files.ts', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'keepsheet-examples-'))
afterAll(() => rmSync(scratch, { recursive: true }))

const docs = readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)
const pages = ['README.md', 'packages/engine/README.md', ...docs].filter(
  (page) => page.endsWith('.md') && existsSync(join(root, page)),
)

function examplesOf(page) {
  const text = readFileSync(join(root, page), 'utf8')
  return [...text.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    line: text.slice(0, index).split('\n').length,
    code,
  }))
}

function withAssertions(code) {
  const body = code
    .replace(/^(\s*)(\S.*?) +\/\/ => (.+)$/gm, '$1;expect($2).toEqual($3)')
    .replace(
      /^(\s*)(\S.*?) +\/\/ throws ('.+?').*$/gm,
      '$1;expect(() => { $2 }).toThrow(expect.objectContaining({ code: $3 }))',
    )
    .replace(/'node:fs(\/promises)?'/g, JSON.stringify(exampleFiles))
  return `import { expect } from 'vitest'; ${body}`
}

let modules = 0
async function run(code) {
  const path = join(scratch, `example-${modules++}.ts`)
  writeFileSync(path, withAssertions(code))
  await import(path)
}

test('an example that claims something false fails', async () => {
  await run('1 + 1 // => 2')
  await expect(run('1 + 1 // => 3')).rejects.toThrow('to deeply equal 3')
  await expect(run("Math.abs(1) // throws 'corrupt'")).rejects.toThrow('to throw')
})

for (const page of pages) {
  const examples = examplesOf(page)
  if (examples.length > 0)
    describe(page, () => test.each(examples)('the example at line $line', ({ code }) => run(code)))
}
