/** `base` with `patch` laid over it, at any depth. */
export function patched<T extends object>(base: T, patch: object): T {
  const changes = Object.entries(patch)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, typeof value === 'object' ? patched(base[key as keyof T] ?? {}, value) : value])
  return { ...base, ...Object.fromEntries(changes) }
}
