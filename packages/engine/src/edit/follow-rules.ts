export function followRules(_sheet: unknown, _change: unknown): void {}
