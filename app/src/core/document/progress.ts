import { create } from 'zustand'

interface Task {
  readonly label: string
  readonly cancel: (() => void) | undefined
}

export const useProgress = create<{ readonly tasks: readonly Task[] }>(() => ({ tasks: [] }))

/** Shows `label` for as long as `work` takes, unless it is over at once. */
export async function withProgress<T>(label: string, work: Promise<T>, cancel?: () => void): Promise<T> {
  const task = { label, cancel }
  useProgress.setState(({ tasks }) => ({ tasks: [...tasks, task] }))
  try {
    return await work
  } finally {
    useProgress.setState(({ tasks }) => ({ tasks: tasks.filter((other) => other !== task) }))
  }
}
