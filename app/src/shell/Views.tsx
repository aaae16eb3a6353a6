import type { ReactNode } from 'react'
import type { Slot } from '../core/feature.ts'
import { FEATURES } from './features.ts'

/** What the features show in one place of the editor. */
export function Views({ slot }: { readonly slot: Slot }): ReactNode {
  return FEATURES.map(({ views }, index) => {
    const View = views?.[slot]
    return View && <View key={index} />
  })
}
