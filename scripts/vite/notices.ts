import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import type { Plugin, Rollup } from 'vite'

const NOTICES_FILE = 'third-party-notices.txt'

/**
 * Writes the licence of every package that ends up in the build. `collect` goes in the workers' builds and
 * `write` in the page's, which ends last. Vite's own list knows of neither workers nor fonts.
 */
export function thirdPartyNotices(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set(serviceWorkerPackages())
  const note = (bundle: Rollup.OutputBundle): void => {
    for (const output of Object.values(bundle))
      for (const source of output.type === 'chunk' ? output.moduleIds : output.originalFileNames) {
        const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0]
        if (folder) folders.add(folder)
      }
  }
  let root = ''
  return {
    collect: () => ({ name: 'collect-notices', generateBundle: (_options, bundle) => note(bundle) }),
    write: {
      name: 'write-notices',
      configResolved(config): void {
        root = config.root
      },
      generateBundle(_options, bundle): void {
        note(bundle)
        const notices = new Set([...folders].map((folder) => noticeOf(resolve(root, folder))))
        const source = ['Keepsheet contains the following software and fonts.', ...[...notices].sort()]
        this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: `${source.join(`\n\n${'='.repeat(78)}\n`)}\n` })
      },
    },
  }
}

/** The service worker is bundled outside Vite, from Workbox, whose packages share one licence. */
function serviceWorkerPackages(): string[] {
  const plugin = import.meta.resolve('vite-plugin-pwa')
  const builder = createRequire(plugin).resolve('workbox-build')
  return [dirname(createRequire(builder).resolve('workbox-core/package.json'))]
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[sc]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
  return [`${name} ${version} (${license})`, ...texts].join('\n\n')
}
