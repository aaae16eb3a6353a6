import { createRoot } from 'react-dom/client'
import { showUnhandledErrors } from '../core/document/errors.ts'
import { guardUnsavedWork } from '../features/files/index.ts'
import { registerApp } from '../features/install/index.ts'
import { startRecovery } from '../features/recovery/index.ts'
import { App } from './App.tsx'

export function startPage(root: HTMLElement): void {
  showUnhandledErrors()
  guardUnsavedWork()
  startRecovery()
  registerApp()
  createRoot(root).render(<App />)
}
