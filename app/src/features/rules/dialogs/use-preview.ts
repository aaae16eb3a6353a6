import { useQuery } from '../../../core/document/use-query.ts'
import { messageOf } from '../../../ui/toast.ts'

export type Preview<T> = { readonly result?: T; readonly problem?: string }

/** Asks again whenever `inputs` change. A rule that is half typed is no error, so its problem is given as text. */
export function usePreview<T>(ask: () => Promise<T>, inputs: readonly unknown[]): Preview<T> {
  async function tryAsking(): Promise<Preview<T>> {
    try {
      return { result: await ask() }
    } catch (error) {
      return { problem: messageOf(error) }
    }
  }
  return useQuery(tryAsking, inputs) ?? {}
}
