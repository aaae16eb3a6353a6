/** How a sheet is printed. */
export type PageParts = Record<never, never>
