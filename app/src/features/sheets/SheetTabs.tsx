import './sheet-tabs.css'
import { ChartColumn, List, Plus } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react'
import { type Action, runAction } from '../../core/actions/action.ts'
import { ContextMenu } from '../../core/actions/ContextMenu.tsx'
import { DropMenu } from '../../core/actions/DropMenu.tsx'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import type { SheetSummary } from '../../protocol/document.ts'
import { IconButton } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { sheetActions } from './actions.ts'
import { TabNameField } from './TabNameField.tsx'
import { sheetsThatAre, switchTo, useRenaming } from './tabs.ts'
import { useTabDrag } from './use-tab-drag.ts'

function onTabKey(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) return
  const { moveLeft, moveRight, previous, next, rename } = sheetActions
  const moving = event.shiftKey || event.ctrlKey || event.metaKey
  const tabs = sheetsThatAre('visible')
  const keys: Record<string, () => unknown> = {
    ArrowLeft: () => runAction(moving ? moveLeft : previous),
    ArrowRight: () => runAction(moving ? moveRight : next),
    Home: () => switchTo(tabs[0]?.id),
    End: () => switchTo(tabs.at(-1)?.id),
    F2: () => runAction(rename),
    Delete: () => runAction(sheetActions.delete),
    Enter: focusGrid,
  }
  if (!keys[event.key]) return
  event.preventDefault()
  keys[event.key]?.()
}

/** Every sheet that Excel would list. Choosing a hidden one unhides it. */
function listedSheets(): Action[] {
  const goTo = ({ id, name, visibility }: SheetSummary): Action => ({
    label: visibility === 'hidden' ? `${name} (hidden)` : name,
    scope: 'workbook',
    checked: () => id === activeSheetId(),
    async run() {
      if (visibility === 'hidden') await engine.sheets.unhide(id)
      await switchTo(id)
    },
  })
  return [...sheetsThatAre('visible'), ...sheetsThatAre('hidden')].map(goTo)
}

function TabStrip(): ReactNode {
  const sheets = useDocument((state) => state.summary?.sheets)
  const frontId = useDocument((state) => state.sheetId)
  const renamed = useRenaming((state) => state.sheet)
  const [drag, startDrag] = useTabDrag()
  const strip = useRef<HTMLDivElement>(null)
  const tabs = sheets?.filter(({ id, visibility }) => visibility === 'visible' || id === frontId) ?? []
  const frontPlace = `${frontId} ${tabs.findIndex(({ id }) => id === frontId)}`

  useEffect(() => {
    const front = strip.current?.querySelector<HTMLElement>('[aria-selected="true"]')
    front?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    if (strip.current?.contains(document.activeElement)) front?.focus()
  }, [frontPlace])

  const tab = (sheet: SheetSummary): ReactNode => (
    <button
      key={sheet.id}
      type="button"
      role="tab"
      className="sheet-tab"
      aria-selected={sheet.id === frontId}
      tabIndex={sheet.id === frontId ? 0 : -1}
      data-sheet={sheet.id}
      data-dragged={drag?.sheet === sheet.id || undefined}
      data-drop={drag?.target === sheet.id && drag.sheet !== sheet.id ? drag.side : undefined}
      onPointerDown={(event) => {
        if (event.pointerType !== 'touch') void switchTo(sheet.id)
        startDrag(event)
      }}
      onMouseDown={(event) => {
        keepFocus(event)
        if (!useEntry.getState().entry) focusGrid()
      }}
      onClick={() => switchTo(sheet.id)}
      onContextMenu={() => switchTo(sheet.id)}
      onDoubleClick={() => runAction(sheetActions.rename)}
    >
      {sheet.kind === 'chart' && <ChartColumn size={14} />}
      <bdi>{sheet.name}</bdi>
      {sheet.tabColor && <span className="sheet-tab-color" style={{ background: sheet.tabColor }} />}
    </button>
  )

  return (
    <ContextMenu menu={() => 'tab'}>
      <div
        ref={strip}
        className="tab-strip"
        role="tablist"
        aria-label="Sheets"
        data-keeps-focus
        onKeyDown={onTabKey}
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
      >
        {tabs.map((sheet) => (sheet.id === renamed ? <TabNameField key={sheet.id} sheet={sheet} /> : tab(sheet)))}
      </div>
    </ContextMenu>
  )
}

export function SheetTabs(): ReactNode {
  const { add } = sheetActions
  return (
    <div className="sheet-tabs">
      <DropMenu actions={listedSheets} trigger={<IconButton icon={List} label="All sheets" />} />
      <TabStrip />
      <IconButton
        icon={Plus}
        label={add.label}
        shortcut={add.shortcuts[0]}
        onMouseDown={keepFocus}
        onClick={() => runAction(add)}
      />
    </div>
  )
}
