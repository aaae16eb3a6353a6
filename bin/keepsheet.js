#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { createStaticServer } from './server.js'

const HOST = '127.0.0.1'
const DEFAULT_PORT = '4173'
const DIST = new URL('../dist/', import.meta.url)

const HELP = `Usage: keepsheet [options]

Serves Keepsheet, the editor for Excel 97-2003 (.xls) files, to this computer only.
Workbooks are opened in the browser and never reach the server.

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

/** @returns {{ port: string, help?: boolean, version?: boolean }} */
function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', short: 'p', default: DEFAULT_PORT },
        version: { type: 'boolean', short: 'v' },
        help: { type: 'boolean', short: 'h' },
      },
    }).values
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\nSee keepsheet --help.`, 2)
  }
}

/**
 * @param {string} port
 * @returns {void}
 */
function serve(port) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`The port must be a number from 0 to 65535, not "${port}".`, 2)
  if (!existsSync(new URL('index.html', DIST))) fail('The editor has not been built. Run "npm run build" first.')
  const server = createStaticServer(fileURLToPath(DIST))
  server.on('error', (/** @type {NodeJS.ErrnoException} */ error) => {
    const cause = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${error.message})`
    fail(`Port ${port} ${cause}. Choose another with --port.`)
  })
  server.listen(Number(port), HOST, () => {
    const address = /** @type {import('node:net').AddressInfo} */ (server.address())
    console.log(`Keepsheet is at http://${HOST}:${address.port}/\nPress Ctrl+C to stop.`)
  })
}

const options = readOptions()
if (options.help) console.log(HELP)
else if (options.version)
  console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
else serve(options.port)
