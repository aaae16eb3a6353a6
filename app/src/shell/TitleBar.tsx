import './title-bar.css'
import { Download, Save, Search } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { runAction } from '../core/actions/action.ts'
import { useDocument } from '../core/document/document.ts'
import { fileActions, useRenamingFile, useUnsavedWork, writableHandle } from '../features/files/index.ts'
import { Button } from '../ui/Button.tsx'
import { keepFocus } from '../ui/focus.ts'
import { shortcutText } from '../ui/shortcuts.ts'
import { Tooltip } from '../ui/Tooltip.tsx'
import { FileNameField } from './FileNameField.tsx'
import { helpActions } from './help-actions.ts'
import { MenuBar } from './MenuBar.tsx'
import { Views } from './Views.tsx'

function FileName(): ReactNode {
  const fileName = useDocument((state) => state.summary?.fileName)
  const unsaved = useUnsavedWork()
  const isRenaming = useRenamingFile((state) => state.isOpen)
  useEffect(() => {
    document.title = `${unsaved ? '• ' : ''}${fileName} – Keepsheet`
    return () => {
      document.title = 'Keepsheet'
    }
  }, [fileName, unsaved])
  return (
    <div className="title-file">
      <img src="./icon.svg" alt="" width={22} height={22} />
      {isRenaming && <FileNameField fileName={fileName ?? ''} />}
      <h1 className={isRenaming ? 'visually-hidden' : undefined}>
        {/* The keyboard has File › Rename file. */}
        <button
          type="button"
          className="truncated"
          tabIndex={-1}
          title={`Rename ${fileName}`}
          dir="auto"
          onMouseDown={keepFocus}
          onClick={() => runAction(fileActions.rename)}
        >
          {fileName}
        </button>
      </h1>
      <span
        className="title-unsaved"
        role="img"
        aria-label="Unsaved changes"
        title="Unsaved changes"
        aria-hidden={!unsaved}
      />
    </div>
  )
}

export function TitleBar(): ReactNode {
  const canSaveBack = useDocument(writableHandle) !== undefined
  const { download, save } = fileActions
  const { commands } = helpActions
  return (
    <div className="title-bar" data-region>
      <FileName />
      <MenuBar />
      <div className="title-buttons">
        <button type="button" className="title-search" onMouseDown={keepFocus} onClick={() => runAction(commands)}>
          <Search size={15} />
          <span>{commands.label}</span>
          <kbd>{shortcutText(commands.shortcuts[0] ?? '')}</kbd>
        </button>
        {canSaveBack && (
          <Tooltip label={save.label} shortcut={save.shortcuts[0]}>
            <Button icon={Save} onMouseDown={keepFocus} onClick={() => runAction(save)}>
              Save
            </Button>
          </Tooltip>
        )}
        <Tooltip label="Download as .xls" shortcut={download.shortcuts[0]}>
          <Button variant="primary" icon={Download} onMouseDown={keepFocus} onClick={() => runAction(download)}>
            {download.label}
          </Button>
        </Tooltip>
        <Views slot="downloads" />
      </div>
    </div>
  )
}
