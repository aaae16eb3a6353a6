#!/usr/bin/env node
import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { launchBrowser } from './launch.js'
import { createStaticServer } from './server.js'

const HOST = '127.0.0.1'
const DEFAULT_PORT = '4173'
const DIST = new URL('../dist/', import.meta.url)
const COMMANDS = new URL('../lib/commands.js', import.meta.url)

const HELP = `Usage: keepsheet [FILE] [options]
       keepsheet convert FILES... --to xls|xlsx|csv --out FOLDER
       keepsheet diff EARLIER LATER

Serves Keepsheet, the editor for Excel 97-2003 (.xls) files, to this computer only.
With FILE, opens the editor on it. The two other commands have a --help of their own.

Options:
  -p, --port <number>  The port to listen on (default ${DEFAULT_PORT}; 0 takes any free one)
  -v, --version        Show the version
  -h, --help           Show this help`

/**
 * @param {string} message
 * @param {number} status 2 for a mistake in the arguments
 * @returns {never}
 */
function fail(message, status = 1) {
  console.error(`keepsheet: ${message}`)
  process.exit(status)
}

/** @returns {{ values: { port: string, help?: boolean, version?: boolean }, positionals: string[] }} */
function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', short: 'p', default: DEFAULT_PORT },
        version: { type: 'boolean', short: 'v' },
        help: { type: 'boolean', short: 'h' },
      },
      allowPositionals: true,
    })
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\nSee keepsheet --help.`, 2)
  }
}

/** @type {(path: string) => { secret: string, name: string, bytes: Buffer }} */
function offer(path) {
  try {
    return { secret: randomBytes(16).toString('hex'), name: basename(path), bytes: readFileSync(path) }
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error)
    return fail(
      code === 'ENOENT' ? `There is no file or command "${path}".` : `${path} cannot be read (${message}).`,
      2,
    )
  }
}

/**
 * @param {string} port
 * @param {string | undefined} file
 * @returns {void}
 */
function serve(port, file) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`The port must be a number from 0 to 65535, not "${port}".`, 2)
  if (!existsSync(new URL('index.html', DIST))) fail('The editor has not been built. Run "npm run build" first.')
  const offered = file === undefined ? undefined : offer(file)
  const server = createStaticServer(fileURLToPath(DIST), offered)
  server.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
    const cause = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${error.message})`
    fail(`Port ${port} ${cause}. Choose another with --port.`)
  })
  server.listen(Number(port), HOST, () => {
    const address = /** @type {import('node:net').AddressInfo} */ (server.address())
    const url = `http://${HOST}:${address.port}/${offered ? `#file=${offered.secret}` : ''}`
    console.log(`Keepsheet is at ${url}\nPress Ctrl+C to stop.`)
    if (offered && process.stdout.isTTY) launchBrowser(url)
  })
}

const [command, ...args] = process.argv.slice(2)
if (command === 'convert' || command === 'diff') {
  if (!existsSync(COMMANDS)) fail('The commands have not been built. Run "npm run build" first.', 2)
  process.exitCode = (await import(COMMANDS.href)).runCommand(command, args)
} else {
  const { values, positionals } = readOptions()
  if (values.help) console.log(HELP)
  else if (values.version)
    console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
  else if (positionals.length > 1) fail('The editor opens one file at a time.\nSee keepsheet --help.', 2)
  else serve(values.port, positionals[0])
}
