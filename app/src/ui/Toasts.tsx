import './toasts.css'
import { CircleAlert, X } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { dismissToast, type Toast, useToasts } from './toast.ts'

const readingTime = ({ message }: Toast): number => 4000 + 50 * message.length

function ToastCard({ toast }: { readonly toast: Toast }): ReactNode {
  const { message, tone, action, lasting } = toast
  const [held, setHeld] = useState(false)
  useEffect(() => {
    if (held || lasting) return undefined
    const timer = setTimeout(() => dismissToast(toast), readingTime(toast))
    return () => clearTimeout(timer)
  }, [toast, held, lasting])
  const act = (): void => {
    dismissToast(toast)
    action?.run()
  }
  return (
    <div
      className="floating toast"
      role={tone === 'error' ? 'alert' : undefined}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onPointerDown={(event) => event.preventDefault()}
    >
      {tone === 'error' && <CircleAlert size={16} className="toast-error-icon" />}
      <span>{message}</span>
      {action && (
        <button type="button" className="button button-quiet" onClick={act}>
          {action.label}
        </button>
      )}
      <button type="button" className="icon-button" aria-label="Dismiss message" onClick={() => dismissToast(toast)}>
        <X size={14} />
      </button>
    </div>
  )
}

export function Toasts(): ReactNode {
  const toasts = useToasts((state) => state.toasts)
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {toasts.map((toast) => (
        <ToastCard key={toast.message} toast={toast} />
      ))}
    </section>
  )
}
