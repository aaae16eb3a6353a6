// Checks that the packages work outside the checkout: the editor from its tarball and from git, and the engine from
// its tarball in Node and under Vite. Works on a copy of the tree, uncommitted changes included.
import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { chromium } from '@playwright/test'
import { createStaticServer } from '../bin/server.js'
import { examplesOf } from './examples.js'
import { findBrowser, QUIET_FLAGS } from './find-browser.js'

const checkout = fileURLToPath(new URL('..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'keepsheet-packages-'))
const source = join(scratch, 'source')
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'))

/** @type {(cwd: string, command: string, ...args: string[]) => Promise<string>} */
async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, maxBuffer: 1 << 26 })
  return stdout
}

/** @type {(name: string) => string} */
const tool = (name) => join(checkout, 'node_modules/.bin', name)

/** @type {() => Promise<void>} */
async function copyTree() {
  const files = (await run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0')
  for (const file of files)
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(source, file))
  await run(source, 'git', 'init')
  await run(source, 'git', 'add', '--all')
  await run(source, 'git', '-c', 'user.name=check', '-c', 'user.email=check@localhost', 'commit', '--message=Copy')
}

/** @type {(folder: string) => Promise<string>} */
async function pack(folder) {
  const destination = mkdtempSync(join(scratch, 'tarball-'))
  await run(folder, 'npm', 'pack', '--pack-destination', destination)
  return join(destination, ...readdirSync(destination))
}

/** @type {(name: string, specifier: string) => Promise<string>} */
async function installInEmptyProject(name, specifier) {
  const project = join(scratch, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), JSON.stringify({ name, private: true, type: 'module' }))
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier)
  return project
}

/** @type {(url: string, check: (page: import('@playwright/test').Page) => Promise<unknown>) => Promise<void>} */
async function inBrowser(url, check) {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS })
  try {
    const page = await browser.newPage()
    page.on('pageerror', (error) => console.error(error))
    await page.goto(url)
    await check(page)
  } finally {
    await browser.close()
  }
}

/** @type {(project: string) => Promise<void>} */
async function checkCommand(project) {
  const command = join(project, 'node_modules/.bin/keepsheet')
  assert.equal((await run(project, command, '--version')).trim(), version)
  writeFileSync(join(project, 'prices.csv'), 'Item,Price\nTea,3\n')
  await run(project, command, 'convert', 'prices.csv', '--to', 'xls', '--out', 'out')
  writeFileSync(join(project, 'prices.csv'), 'Item,Price\nTea,4\n')
  await assert.rejects(run(project, command, 'diff', 'out/prices.xls', 'prices.csv'), {
    code: 1,
    stdout: /B2 +Value: 3 -> 4/,
  })
  const server = spawn(command, ['out/prices.xls', '--port', '0'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  try {
    const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')])
    const url = /http:\/\/127\.0\.0\.1:\d+\/\S*/.exec(String(output))?.[0]
    assert.ok(url, 'The command did not say where it serves the editor.')
    await inBrowser(url, async (page) => {
      await page.getByRole('grid').getByText('Tea').waitFor()
    })
  } finally {
    server.kill()
  }
}

const CLAIMS = `
function claimEqual<T>(actual: T, expected: T): void {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(\`Expected \${expected}, but got \${actual}\`)
}
`

/** Were the types missing or loose, this expected error would not come. */
const TYPES = `import { Workbook } from '@keepsheet/engine'
// @ts-expect-error
export const wrong = () => Workbook.create().sheets[0].setValue('A1')
`

/** @type {(project: string) => Promise<void>} */
async function checkEngine(project) {
  const installed = join(project, 'node_modules/@keepsheet/engine')
  assert.match(readFileSync(join(installed, 'LICENSE'), 'utf8'), /MIT/)
  const examples = examplesOf(readFileSync(join(installed, 'README.md'), 'utf8'))
  assert.ok(examples.length > 0, 'The README has no example.')
  const imports = examples.map(({ line }) => `import './line-${line}.js'\n`).join('')
  const files = {
    ...Object.fromEntries(examples.map(({ line, code }) => [`line-${line}.ts`, code + CLAIMS])),
    'types.ts': TYPES,
    'main.ts': `${imports}if (globalThis.document) document.body.append('Passed')\nelse console.log('Passed')\n`,
    'index.html': '<!doctype html><body><script type="module" src="./main.ts"></script></body>',
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', outDir: 'out', skipLibCheck: false },
    }),
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text)

  await run(project, tool('tsc'))
  assert.equal(await run(project, process.execPath, 'out/main.js'), 'Passed\n')
  await run(project, tool('vite'), 'build')
  const server = createStaticServer(join(project, 'dist')).listen(0, '127.0.0.1')
  try {
    await once(server, 'listening')
    const { port } = /** @type {import('node:net').AddressInfo} */ (server.address())
    await inBrowser(`http://127.0.0.1:${port}/`, (page) => page.getByText('Passed').waitFor())
  } finally {
    server.close()
  }
}

/** @type {(what: string, check: () => Promise<void>) => Promise<void>} */
async function report(what, check) {
  const start = Date.now()
  try {
    await check()
    console.log(`ok      ${what} (${Math.round((Date.now() - start) / 1000)} s)`)
  } catch (error) {
    console.error(`FAILED  ${what}\n`, error)
    process.exitCode = 1
  }
}

/** @type {() => Promise<void>} */
async function checkTarballs() {
  await report('the editor from its tarball', async () =>
    checkCommand(await installInEmptyProject('from-tarball', await pack(source))),
  )
  await report('the engine in Node and under Vite, with types', async () =>
    checkEngine(await installInEmptyProject('engine-user', await pack(join(source, 'packages/engine')))),
  )
}

try {
  await copyTree()
  await Promise.all([
    checkTarballs(),
    report('the editor from git', async () =>
      checkCommand(await installInEmptyProject('from-git', `git+${pathToFileURL(source)}`)),
    ),
  ])
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
