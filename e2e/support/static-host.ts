import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join, relative } from 'node:path'
import { CONTENT_TYPES } from '../../bin/server.js'

const DIST = process.env.KEEPSHEET_DIST ?? 'dist'
const SUB_PATH = '/some/deep folder/'

/** A host that serves the build under a sub-path, adds no header of its own, and notes what it is asked for. */
export async function startStaticHost() {
  const paths = readdirSync(DIST, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
  const files = new Map(paths.map((path) => [relative(DIST, path).replaceAll('\\', '/'), readFileSync(path)]))
  const strayRequests: string[] = []
  const server = createServer(({ method, url = '' }, response) => {
    const path = decodeURIComponent(url)
    const name = path.slice(SUB_PATH.length) || 'index.html'
    const body = method === 'GET' && path.startsWith(SUB_PATH) && files.get(name)
    if (!body) strayRequests.push(`${method} ${url}`)
    response
      .writeHead(body ? 200 : 404, { 'Content-Type': CONTENT_TYPES[extname(name)] ?? 'text/plain' })
      .end(body || '')
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: new URL(SUB_PATH, `http://127.0.0.1:${(server.address() as AddressInfo).port}`).href,
    files,
    /** Whatever was not a plain GET of a file of the build. */
    strayRequests,
    stop: () => server.close().closeAllConnections(),
  }
}

export type StaticHost = Awaited<ReturnType<typeof startStaticHost>>
