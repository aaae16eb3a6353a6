export function clearRules(..._all: unknown[]): void {}
export function copyRules(..._all: unknown[]): void {}
