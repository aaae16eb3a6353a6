export const wasCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError'
