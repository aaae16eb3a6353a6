import { expect, test } from 'vitest'
import { matchesShortcut, shortcutText } from './shortcuts.ts'

const press = (key: string, code: string, held: string) => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('cmd'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
})

test.each([
  ['a US keyboard', 'Mod+B', press('b', 'KeyB', 'ctrl')],
  ['a Russian one', 'Mod+B', press('и', 'KeyB', 'ctrl')],
  ['a Hindi one', 'Mod+S', press('े', 'KeyS', 'ctrl')],
  ['a German Z', 'Mod+Z', press('z', 'KeyY', 'ctrl')],
  ['a French digit', 'Mod+1', press('&', 'Digit1', 'ctrl')],
  ['a shifted digit', 'Mod+Shift+4', press('$', 'Digit4', 'ctrl shift')],
  ['a shifted sign', 'Mod+Shift+.', press('>', 'Period', 'ctrl shift')],
  ['the number pad', 'Mod++', press('+', 'NumpadAdd', 'ctrl')],
  ['a function key', 'Shift+F11', press('F11', 'F11', 'shift')],
])('%s gives %s', (_, shortcut, event) => {
  expect(matchesShortcut(shortcut, event, false)).toBe(true)
})

test.each([
  ['a German Z', 'Mod+Y', press('z', 'KeyY', 'ctrl')],
  ['an extra Shift', 'Mod+Z', press('Z', 'KeyZ', 'ctrl shift')],
  ['the Windows key', 'Mod+B', press('b', 'KeyB', 'cmd')],
  ['a Polish letter typed with AltGr', 'Mod+Alt+L', press('ł', 'KeyL', 'ctrl alt')],
])('%s does not give %s', (_, shortcut, event) => {
  expect(matchesShortcut(shortcut, event, false)).toBe(false)
})

test('a Mac uses Cmd, and writes shortcuts with signs', () => {
  expect(matchesShortcut('Mod+B', press('b', 'KeyB', 'cmd'), true)).toBe(true)
  expect(matchesShortcut('Mod+B', press('b', 'KeyB', 'ctrl'), true)).toBe(false)
  expect(matchesShortcut('Alt+Q', press('œ', 'KeyQ', 'alt'), true)).toBe(true)
  expect(shortcutText('Mod+Shift+L', true)).toBe('⇧⌘L')
  expect(shortcutText('Mod++', false)).toBe('Ctrl++')
})
