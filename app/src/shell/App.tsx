import './app.css'
import { Tooltip } from 'radix-ui'
import { type ComponentType, type ReactNode, useEffect, useState } from 'react'
import { useDocument } from '../core/document/document.ts'
import { preloadEngine } from '../core/document/engine.ts'
import { FileReceiver } from '../features/files/index.ts'
import { DialogHost } from '../ui/DialogHost.tsx'
import { useSidePanel } from '../ui/side-panel.ts'
import { Toasts } from '../ui/Toasts.tsx'
import { toast } from '../ui/toast.ts'
import { Progress } from './Progress.tsx'
import { StartScreen } from './StartScreen.tsx'

/** Loads the editor and the engine behind the start screen. Suspense would hold the first paint back by 300 ms. */
function usePreloadedEditor(): ComponentType | undefined {
  const [loaded, setLoaded] = useState<{ Editor: ComponentType }>()
  useEffect(() => {
    preloadEngine()
    import('./Editor.tsx').then(
      (editor) => {
        editor.startEditor()
        setLoaded(editor)
      },
      () =>
        toast('The editor could not be loaded. Check your connection.', {
          tone: 'error',
          lasting: true,
          action: { label: 'Reload', run: () => location.reload() },
        }),
    )
  }, [])
  return loaded?.Editor
}

export function App(): ReactNode {
  const Editor = usePreloadedEditor()
  const documentId = useDocument((state) => state.summary?.id)
  const { Panel } = useSidePanel()
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="app">
        {Editor && documentId ? <Editor key={documentId} /> : <StartScreen />}
        {Panel && !(Editor && documentId) && <Panel />}
      </div>
      <FileReceiver />
      <DialogHost />
      <Progress />
      <Toasts />
    </Tooltip.Provider>
  )
}
