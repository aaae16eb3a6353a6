/** What floats above a sheet's cells. */
export type ObjectParts = Record<never, never>

/** What the objects of all sheets share. */
export type BookObjectParts = Record<never, never>
