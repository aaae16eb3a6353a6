import type { CellFormat } from '@keepsheet/engine'

type Paths<T> = { [Key in keyof T & string]: T[Key] extends object ? `${Key}.${Paths<T[Key]>}` : Key }[keyof T & string]

/** One property of a format, such as 'wrap' or 'font.options.italic'. */
export type FormatProperty = Paths<CellFormat>

/** The properties, at any depth, in which some of these objects differ. */
export function differingProperties<T extends object>(objects: readonly T[]): Paths<T>[] {
  return Object.entries(objects[0] ?? {}).flatMap(([key, first]) => {
    const values = objects.map((object) => object[key as keyof T])
    if (typeof first === 'object') return differingProperties(values as object[]).map((path) => `${key}.${path}`)
    return values.some((value) => value !== first) ? [key] : []
  }) as Paths<T>[]
}
