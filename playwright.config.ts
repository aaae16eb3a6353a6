import { defineConfig } from '@playwright/test'
import { findBrowser, QUIET_FLAGS } from './scripts/find-browser.js'

const port = Number(process.env.KEEPSHEET_PORT ?? 4719)
const dist = process.env.KEEPSHEET_DIST ?? 'dist'

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    locale: 'en-US',
    viewport: { width: 1280, height: 800 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser(), args: QUIET_FLAGS },
  },
  webServer: { command: `node scripts/serve-build.js ${dist} ${port}`, port },
})
