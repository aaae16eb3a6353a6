import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, symlinkSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { scratchFolder, writeScratch } from '../packages/engine/test/support/outside.ts'

/** The command as it is installed, beside a small dist/ and a file that it must not serve. */
function install(files) {
  const folder = scratchFolder()
  cpSync(new URL('../bin', import.meta.url), join(folder, 'bin'), { recursive: true })
  const all = { 'package.json': '{ "type": "module", "version": "9.8.7" }', ...files }
  for (const [name, text] of Object.entries(all)) writeScratch(text, name, folder)
  return folder
}

const folder = install({
  'dist/index.html': 'page',
  'dist/assets/ä b.js': 'script',
  'dist-private/notes.txt': 'private',
})
const command = (home) => join(home, 'bin/keepsheet.js')
const run = (args, home = folder) => spawnSync(process.execPath, [command(home), ...args], { encoding: 'utf8' })

let server: ReturnType<typeof spawn>
let port: string

beforeAll(async () => {
  symlinkSync(join(folder, 'dist-private'), join(folder, 'dist/link'), 'junction')
  server = spawn(process.execPath, [command(folder), '--port=0'])
  const [output] = await once(server.stdout, 'data')
  port = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(output))[1]
})

afterAll(() => server.kill())

/** Sends the path as it is, where fetch would tidy its dots away. */
async function ask(path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method }).end(), 'response')
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') }
}

test('serves the editor with its types and its policy', async () => {
  expect(await ask('/?from=home')).toMatchObject({
    status: 200,
    body: 'page',
    headers: { 'cache-control': 'no-cache', 'content-security-policy': expect.stringContaining("default-src 'none'") },
  })
  expect(await ask('/assets/%C3%A4%20b.js', 'HEAD')).toMatchObject({
    body: '',
    headers: { 'content-type': 'text/javascript; charset=utf-8', 'content-length': '6' },
  })
  expect((await ask('/', 'POST')).status).toBe(405)
})

test.each([
  '/../package.json',
  '/%2e%2e/package.json',
  '/..%2fdist-private/notes.txt',
  '/link/notes.txt',
  '/assets',
  '/%',
  '/%00',
])('%s is not found', async (path) => expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found\n' }))

test('gives a file once, and only to the page that has its secret', async () => {
  const opener = spawn(process.execPath, [command(folder), writeScratch('content', 'ü.xls'), '--port=0'])
  try {
    const [output] = await once(opener.stdout, 'data')
    const [, origin, secret] = /(http:\S+)#file=(\w+)/.exec(String(output))
    expect((await fetch(`${origin}file/${'0'.repeat(32)}`)).status).toBe(404)
    const response = await fetch(`${origin}file/${secret}`)
    expect([await response.text(), response.headers.get('file-name')]).toEqual(['content', '%C3%BC.xls'])
    expect((await fetch(`${origin}file/${secret}`)).status).toBe(404)
  } finally {
    opener.kill()
  }
  expect(run(['missing.xls'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no file or command') })
})

test('tells its version and its options', () => {
  expect(run(['--version'])).toMatchObject({ status: 0, stdout: '9.8.7\n' })
  expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--port <number>') })
})

test('says why it cannot start', () => {
  const failure = (status, text) => ({ status, stdout: '', stderr: expect.stringContaining(text) })
  expect(run(['--port', port])).toMatchObject(failure(1, `Port ${port} is already in use. Choose another with --port.`))
  expect(run(['--port', '70000'])).toMatchObject(failure(2, 'from 0 to 65535'))
  expect(run(['--colour'])).toMatchObject(failure(2, "Unknown option '--colour'"))
  expect(run(['--port=0'], install({}))).toMatchObject(failure(1, 'has not been built'))
})
