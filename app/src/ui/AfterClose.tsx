import { type ReactNode, useLayoutEffect, useState } from 'react'

/**
 * Calls `run` as soon as the menu or dialog around it is gone. Radix's own `onCloseAutoFocus` waits for a timer,
 * which the user's next key or click can beat.
 */
export function AfterClose({ run }: { readonly run: () => void }): ReactNode {
  const [first] = useState(() => run)
  useLayoutEffect(() => () => queueMicrotask(first), [first])
  return null
}
