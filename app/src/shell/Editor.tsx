import './editor.css'
import { type ReactNode, useEffect } from 'react'
import { ACTIONS } from '../actions/registry.ts'
import { useShortcuts } from '../actions/use-shortcuts.ts'
import { CalculationNotices } from '../calculation/CalculationNotices.tsx'
import { RangeTools } from '../editing/RangeTools.tsx'
import { FormulaBar } from '../formula-bar/FormulaBar.tsx'
import { SheetGrid } from '../grid/SheetGrid.tsx'
import { ContextMenu } from '../menus/ContextMenu.tsx'
import { KeptSheet } from '../objects/KeptSheet.tsx'
import { ObjectsLayer } from '../objects/ObjectsLayer.tsx'
import { OpeningNotices } from '../opening/OpeningNotices.tsx'
import { RulesLayer } from '../rules/RulesLayer.tsx'
import { SheetTabs } from '../sheet-tabs/SheetTabs.tsx'
import { activeSheet, useDocument } from '../state/document.ts'
import { usePointer } from '../state/pointer.ts'
import { StatusBar } from '../status-bar/StatusBar.tsx'
import { Toolbar } from '../toolbar/Toolbar.tsx'
import { useSidePanel } from '../ui/side-panel.ts'
import { engine } from '../worker/engine.ts'
import { ErrorBoundary } from './ErrorBoundary.tsx'
import { KeptNotice } from './KeptNotice.tsx'
import { escapeToSheet } from './regions.ts'
import { TitleBar } from './TitleBar.tsx'

function Worksheet(): ReactNode {
  return (
    <>
      <ContextMenu menu={() => usePointer.getState().menuTarget}>
        <div className="grid-area">
          <SheetGrid />
          {/* Inside, so that a right click on the selection's edge reaches the menu. */}
          <RangeTools />
        </div>
      </ContextMenu>
      <RulesLayer />
      <ObjectsLayer />
    </>
  )
}

function SheetArea(): ReactNode {
  const sheetId = useDocument((state) => state.sheetId)
  const onWorksheet = useDocument((state) => activeSheet(state)?.kind === 'worksheet')
  useEffect(() => {
    if (sheetId) void engine.sheets.activate(sheetId)
  }, [sheetId])
  return (
    <main className="sheet-area" data-region>
      <ErrorBoundary>
        {onWorksheet ? (
          <Worksheet />
        ) : (
          <div className="kept-sheet-area">
            <KeptSheet />
          </div>
        )}
      </ErrorBoundary>
    </main>
  )
}

export function Editor(): ReactNode {
  const documentId = useDocument((state) => state.summary?.id)
  const { Panel } = useSidePanel()
  useShortcuts(ACTIONS)
  useEffect(escapeToSheet, [])
  return (
    <div className="editor" data-document={documentId}>
      <header>
        <ErrorBoundary>
          <TitleBar />
          <Toolbar />
          <div data-region>
            <FormulaBar />
          </div>
          <div className="notices" data-region>
            <OpeningNotices />
            <CalculationNotices />
            <KeptNotice />
          </div>
        </ErrorBoundary>
      </header>
      <div className="editor-body">
        <SheetArea />
        {Panel && <Panel />}
      </div>
      <footer className="editor-footer" data-region>
        <ErrorBoundary>
          <SheetTabs />
          <StatusBar />
        </ErrorBoundary>
      </footer>
    </div>
  )
}
