import { type ReactNode, useEffect } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { Button } from '../../ui/Button.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { protectionActions, refreshReadOnly, useReadOnly } from './actions.ts'

const REASONS = {
  recommended: 'The author recommends leaving this workbook unchanged, so it is open read-only.',
  reserved: 'The author has reserved changes to this workbook, so it is open read-only.',
}

export function ReadOnlyNotice(): ReactNode {
  const { reason } = useReadOnly()
  useEffect(() => void refreshReadOnly(), [])
  if (!reason) return null
  const { allowEditing } = protectionActions
  const button = (
    <Button variant="quiet" onClick={() => runAction(allowEditing)}>
      {allowEditing.label}
    </Button>
  )
  return (
    <Notice actions={button} dismissible={false}>
      {REASONS[reason]}
    </Notice>
  )
}
