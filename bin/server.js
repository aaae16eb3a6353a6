import { readFile, realpath } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname, join, sep } from 'node:path'
import { CONTENT_SECURITY_POLICY } from './content-security-policy.js'

/** @type {Record<string, string>} */
export const CONTENT_TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.webmanifest': 'application/manifest+json',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
}

const SECURITY_HEADERS = {
  'Content-Security-Policy': `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
}

/**
 * A server for the files in one folder, and for nothing outside it.
 * @param {string} folder
 * @param {{ secret: string, name: string, bytes: Buffer }} [offered] One more file, for the first request with its secret.
 * @returns {import('node:http').Server}
 */
export function createStaticServer(folder, offered) {
  let waiting = offered
  return createServer(async (request, response) => {
    /** @type {(status: number, headers: Record<string, string>, body: string | Buffer) => void} */
    const send = (status, headers, body) => {
      const defaults = { ...SECURITY_HEADERS, 'Content-Type': 'text/plain', 'Content-Length': Buffer.byteLength(body) }
      response.writeHead(status, { ...defaults, ...headers }).end(body)
    }
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return send(405, { Allow: 'GET, HEAD' }, 'Method not allowed\n')
    if (waiting && request.method === 'GET' && request.url === `/file/${waiting.secret}`) {
      const { name, bytes } = waiting
      waiting = undefined
      const headers = { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' }
      return send(200, { ...headers, 'File-Name': encodeURIComponent(name) }, bytes)
    }
    const file = await readInside(folder, request.url ?? '/')
    if (!file) return send(404, {}, 'Not found\n')
    const headers = {
      'Content-Type': CONTENT_TYPES[extname(file.path)] ?? 'application/octet-stream',
      // The name of an asset holds a hash of its content.
      'Cache-Control': request.url?.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    }
    send(200, headers, file.bytes)
  })
}

/**
 * Undefined for whatever is not a file in the folder, once dots and links are resolved.
 * @param {string} folder
 * @param {string} url
 * @returns {Promise<{ path: string, bytes: Buffer } | undefined>}
 */
async function readInside(folder, url) {
  try {
    const name = decodeURIComponent(url.replace(/\?.*/s, '')).replace(/\/$/, '/index.html')
    const [root, path] = await Promise.all([realpath(folder), realpath(join(folder, name))])
    return path.startsWith(root + sep) ? { path, bytes: await readFile(path) } : undefined
  } catch {
    return undefined
  }
}
