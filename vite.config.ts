import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { thirdPartyNotices } from './scripts/vite/notices.ts'
import { installableOffline } from './scripts/vite/offline.ts'
import { contentSecurityPolicy } from './scripts/vite/policy.ts'

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const notices = thirdPartyNotices()

export default defineConfig({
  root: fromRoot('app'),
  publicDir: fromRoot('public'),
  base: './',
  plugins: [react(), contentSecurityPolicy(), notices.write, installableOffline()],
  resolve: {
    alias: {
      '@keepsheet/engine/cfb': fromRoot('packages/engine/src/cfb/index.ts'),
      '@keepsheet/engine': fromRoot('packages/engine/src/index.ts'),
    },
  },
  worker: { format: 'es', plugins: () => [notices.collect()] },
  build: { outDir: fromRoot('dist'), emptyOutDir: true, assetsInlineLimit: 0 },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
})
