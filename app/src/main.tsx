import './ui/styles/font.css'
import './ui/styles/tokens.css'
import './ui/styles/base.css'
import { startPage } from './shell/start-page.tsx'

const root = document.getElementById('root')
if (root) startPage(root)
