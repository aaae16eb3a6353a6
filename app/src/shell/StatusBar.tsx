import './status-bar.css'
import type { ReactNode } from 'react'
import { Views } from './Views.tsx'

export function StatusBar(): ReactNode {
  return (
    <div className="status-bar">
      <Views slot="status" />
      <Views slot="statusEnd" />
    </div>
  )
}
