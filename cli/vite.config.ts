// Bundles the commands that need the engine into lib/, so that the package depends on nothing.
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'

const fromHere = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

export default defineConfig({
  root: fromHere('.'),
  resolve: { alias: { '@keepsheet/engine': fromHere('../packages/engine/src/index.ts') } },
  ssr: { noExternal: true },
  build: { ssr: 'src/commands.ts', outDir: '../lib', emptyOutDir: true, target: 'node20' },
})
