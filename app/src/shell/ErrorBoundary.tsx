import { Component, type ReactNode } from 'react'
import { runAction } from '../core/actions/action.ts'
import { fileActions } from '../features/files/index.ts'
import { Button } from '../ui/Button.tsx'
import { Notice } from '../ui/Notice.tsx'
import { messageOf } from '../ui/toast.ts'

interface State {
  readonly problem: string | undefined
}

/** Keeps a fault in one part of the page from taking the rest, and the way to the user's work, with it. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = { problem: undefined }

  static getDerivedStateFromError(error: unknown): State {
    return { problem: messageOf(error) }
  }

  override render(): ReactNode {
    if (this.state.problem === undefined) return this.props.children
    const actions = (
      <>
        <Button variant="quiet" onClick={() => this.setState({ problem: undefined })}>
          Try again
        </Button>
        <Button variant="quiet" onClick={() => runAction(fileActions.download)}>
          Download the workbook
        </Button>
      </>
    )
    return (
      <Notice tone="warning" dismissible={false} actions={actions}>
        This part of the editor could not be shown ({this.state.problem}). Your workbook is unharmed.
      </Notice>
    )
  }
}
