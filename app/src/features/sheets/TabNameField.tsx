import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import type { SheetSummary } from '../../protocol/document.ts'
import { useRenaming } from './tabs.ts'

const close = (): void => useRenaming.setState({ sheet: undefined })

/** Stands in for a tab while its sheet is renamed. */
export function TabNameField({ sheet }: { readonly sheet: SheetSummary }): ReactNode {
  const [name, setName] = useState(sheet.name)
  const field = useRef<HTMLInputElement>(null)
  useEffect(() => {
    field.current?.focus()
    field.current?.select()
  }, [])

  async function rename(): Promise<boolean> {
    try {
      if (name !== sheet.name) await engine.sheets.rename(sheet.id, name)
      return true
    } catch (error) {
      showError(error)
      return false
    }
  }

  async function onKeyDown({ key, nativeEvent }: KeyboardEvent): Promise<void> {
    if (nativeEvent.isComposing || !(key === 'Escape' || (key === 'Enter' && (await rename())))) return
    close()
    focusGrid()
  }

  function onBlur(): void {
    if (useRenaming.getState().sheet !== sheet.id) return
    close()
    void rename()
  }

  return (
    <input
      ref={field}
      className="tab-name-field"
      aria-label="Sheet name"
      dir="auto"
      size={Math.max(name.length + 1, 8)}
      maxLength={31}
      spellCheck={false}
      value={name}
      onChange={(event) => setName(event.target.value)}
      onKeyDown={onKeyDown}
      onBlur={onBlur}
    />
  )
}
