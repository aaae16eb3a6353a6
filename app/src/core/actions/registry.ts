import { type Action, isVisible } from './action.ts'
import type { Place } from './places.ts'

const actions: Action[] = []

/** Within a menu's group, actions appear in the order in which they are registered. */
export function registerActions(added: readonly Action[]): void {
  actions.push(...added)
}

export const allActions = (): readonly Action[] => actions

export const actionsAt = (place: Place): Action[] =>
  actions.filter((action) => action.places?.includes(place) && isVisible(action))

/** Tells actions apart in a React list. Labels change, and may repeat. */
export const keyOf = (action: Action): number => actions.indexOf(action)
