import { spawn } from 'node:child_process'

/** @type {Record<string, string[]>} */
const OPENERS = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }

/**
 * Shows a page in the user's browser. If that fails, the address is on the screen anyway.
 * @param {string} url
 * @returns {void}
 */
export function launchBrowser(url) {
  const [command, ...args] = OPENERS[process.platform] ?? ['xdg-open']
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref()
}
