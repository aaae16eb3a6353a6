import type { Plugin } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'

/** The manifest, and a service worker that keeps every file of the build. app/src/features/install registers it. */
export function installableOffline(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    registerType: 'prompt',
    includeManifestIcons: false,
    manifest: {
      name: 'Keepsheet',
      short_name: 'Keepsheet',
      description: 'Edit Excel 97-2003 (.xls) files and keep everything you did not touch.',
      start_url: './',
      scope: './',
      display: 'standalone',
      theme_color: '#ffffff',
      background_color: '#ffffff',
      categories: ['productivity'],
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icon-maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
      file_handlers: [{ action: './', accept: { 'application/vnd.ms-excel': ['.xls'] } }],
      // Each file from the desktop gets a window, so none takes the place of unsaved work.
      launch_handler: { client_mode: 'navigate-new' },
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,svg,png,woff2,txt}'],
      maximumFileSizeToCacheInBytes: 8 * 1024 * 1024,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // There is one page. Answering other addresses with it would hide what else the host serves below it.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  })
}
