// Installs a browser for the Playwright tests, unless the machine has one.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { findBrowser } from './find-browser.js'

const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))

if (!findBrowser() && !existsSync(chromium.executablePath())) {
  const command =
    isDebian && process.getuid?.() === 0
      ? 'apt-get update && apt-get install -y --no-install-recommends chromium fonts-liberation'
      : 'npx playwright install chromium'
  console.log(`No Chrome or Chromium was found. Running: ${command}`)
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } })
}
