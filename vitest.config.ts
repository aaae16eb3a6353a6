import { defineConfig } from 'vitest/config'
import viteConfig from './vite.config.ts'

export default defineConfig({
  resolve: viteConfig.resolve,
  test: {
    include: ['packages/*/test/**/*.test.ts', '{app,cli}/{src,test}/**/*.test.ts', 'scripts/**/*.test.ts'],
    // Generous, because no test is about speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    isolate: false,
    maxWorkers: '100%',
  },
})
