import { setU32, u32 } from './bytes.ts'

/** Where a number stands: its byte offset, its first bit from there, and its width in bits (at most 32 with the shift). */
export type BitField = readonly [byte: number, shift: number, width: number]

export interface BitLayout<Name extends string> {
  read(bytes: Uint8Array): Record<Name, number>
  field(bytes: Uint8Array, name: Name): number
  /** A copy of `bytes`, or so many zeros, with these fields set. All other bits stay. */
  write(bytes: Uint8Array | number, values: Partial<Record<Name, number | boolean>>): Uint8Array
}

/** Describes a structure once, for both reading and writing. */
export function bitLayout<Name extends string>(fields: Record<Name, BitField>): BitLayout<Name> {
  const entries = Object.entries(fields) as [Name, BitField][]
  const maskOf = (width: number): number => 2 ** width - 1
  function field(bytes: Uint8Array, name: Name): number {
    const [byte, shift, width] = fields[name]
    return ((u32(bytes, byte) >>> shift) & maskOf(width)) >>> 0
  }
  return {
    field,
    read(bytes: Uint8Array): Record<Name, number> {
      const values = {} as Record<Name, number>
      for (const [name] of entries) values[name] = field(bytes, name)
      return values
    },
    write(bytes: Uint8Array | number, values: Partial<Record<Name, number | boolean>>): Uint8Array {
      const copy = typeof bytes === 'number' ? new Uint8Array(bytes) : new Uint8Array(bytes)
      for (const [name, [byte, shift, width]] of entries) {
        const value = values[name]
        const mask = maskOf(width) << shift
        if (value !== undefined) setU32(copy, byte, (u32(copy, byte) & ~mask) | ((Number(value) << shift) & mask))
      }
      return copy
    },
  }
}
