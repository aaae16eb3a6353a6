import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  root: fromRoot('app'),
  publicDir: fromRoot('public'),
  base: './',
  plugins: [react()],
  resolve: {
    alias: {
      '@keepsheet/engine/cfb': fromRoot('packages/engine/src/cfb/index.ts'),
      '@keepsheet/engine': fromRoot('packages/engine/src/index.ts'),
    },
  },
  worker: { format: 'es' },
  build: { outDir: fromRoot('dist'), emptyOutDir: true },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
})
