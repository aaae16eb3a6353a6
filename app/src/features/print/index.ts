import type { Feature } from '../../core/feature.ts'
import { printActions } from './actions.ts'
import { serveBrowserPrinting } from './browser-print.ts'

export const printFeature: Feature = { actions: [printActions], start: serveBrowserPrinting }
