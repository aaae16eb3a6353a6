import { useEffect, useRef, useState } from 'react'
import { useDocument } from './document.ts'
import { showError } from './errors.ts'

/**
 * The answer to a question for the worker, asked again after every edit and whenever `inputs` change.
 * The last answer stays until the next has come; it is undefined before the first. One question is out at a time,
 * so inputs that change quickly cannot pile work up in the worker.
 */
export function useQuery<T>(ask: () => Promise<T> | undefined, inputs: readonly unknown[]): T | undefined {
  const version = useDocument((state) => state.version)
  const [answer, setAnswer] = useState<T>()
  const turn = useRef(Promise.resolve())
  useEffect(() => {
    let wanted = true
    turn.current = turn.current
      .then(async () => {
        const value = wanted ? await ask() : undefined
        if (wanted) setAnswer(value)
      })
      .catch(showError)
    return () => {
      wanted = false
    }
  }, [version, ...inputs])
  return answer
}
