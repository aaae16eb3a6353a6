const IS_MAC = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '')

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>

/** Where the signs in shortcuts are on a US keyboard. */
const SIGN_CODES: Readonly<Record<string, string>> = {
  '`': 'Backquote',
  '-': 'Minus',
  '=': 'Equal',
  '[': 'BracketLeft',
  ']': 'BracketRight',
  '\\': 'Backslash',
  ';': 'Semicolon',
  "'": 'Quote',
  ',': 'Comma',
  '.': 'Period',
  '/': 'Slash',
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
  Escape: 'Esc',
  Delete: 'Del',
}

const MAC_SIGNS: Readonly<Record<string, string>> = { Ctrl: '⌃', Alt: '⌥', Shift: '⇧', Mod: '⌘' }

function parse(shortcut: string): { key: string; modifiers: string[] } {
  const modifiers = shortcut.split(/\+(?!$)/)
  return { key: modifiers.pop() ?? '', modifiers }
}

function isSameKey(key: string, press: KeyPress, mac: boolean): boolean {
  if (press.key.toLowerCase() === (key === 'Space' ? ' ' : key.toLowerCase())) return true
  // AltGr arrives as Ctrl+Alt and types a character.
  if (!mac && press.ctrlKey && press.altKey) return false
  // Shift, Option and other scripts change the character, so the key's place decides, unless it gave a Latin letter.
  if (/^[a-z]$/i.test(press.key)) return false
  if (/^\d$/.test(key)) return press.code === `Digit${key}`
  const isForeign = /[^ -~]/.test(press.key)
  if (/^[a-z]$/i.test(key)) return (isForeign || press.altKey) && press.code === `Key${key.toUpperCase()}`
  return (isForeign || press.shiftKey) && press.code === SIGN_CODES[key]
}

export function matchesShortcut(shortcut: string, press: KeyPress, mac: boolean = IS_MAC): boolean {
  const { key, modifiers } = parse(shortcut)
  const has = (modifier: string): boolean => modifiers.includes(modifier)
  return (
    press.ctrlKey === (has('Ctrl') || (has('Mod') && !mac)) &&
    press.metaKey === (has('Mod') && mac) &&
    press.altKey === has('Alt') &&
    (press.shiftKey === has('Shift') || key === '+') &&
    isSameKey(key, press, mac)
  )
}

/** A shortcut as this platform writes it: 'Ctrl+Shift+L' or '⇧⌘L'. */
export function shortcutText(shortcut: string, mac: boolean = IS_MAC): string {
  const { key, modifiers } = parse(shortcut)
  const name = KEY_NAMES[key] ?? key
  if (!mac) return [...modifiers, name].join('+').replace('Mod', 'Ctrl')
  const signs = Object.entries(MAC_SIGNS).filter(([modifier]) => modifiers.includes(modifier))
  return signs.map(([, sign]) => sign).join('') + name
}
