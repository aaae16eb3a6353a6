import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { useAction } from '../../core/actions/use-action.ts'
import { IconButton } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { protectionActions } from './actions.ts'

export function ProtectionStatus(): ReactNode {
  const { unprotectSheet } = protectionActions
  if (!useAction(unprotectSheet).enabled) return null
  return (
    <IconButton
      label="Protected: click to unprotect this sheet"
      className="status-item"
      onMouseDown={keepFocus}
      onClick={() => runAction(unprotectSheet)}
    >
      <Lock size={13} />
      <span className="status-optional">Protected</span>
    </IconButton>
  )
}
