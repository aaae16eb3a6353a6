import './styles/font.css'
import './styles/tokens.css'
import './styles/base.css'
import { createRoot } from 'react-dom/client'
import { registerApp } from './pwa/register.ts'
import { startRecovery } from './recovery/start.ts'
import { App } from './shell/App.tsx'
import { guardUnsavedWork } from './state/unsaved-work.ts'
import { showUnhandledErrors } from './ui/toast.ts'

showUnhandledErrors()
guardUnsavedWork()
startRecovery()
registerApp()

const root = document.getElementById('root')
if (root) createRoot(root).render(<App />)
