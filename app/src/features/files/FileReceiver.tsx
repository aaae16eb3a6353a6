import './file-receiver.css'
import { FileUp } from 'lucide-react'
import { type ChangeEvent, type ReactNode, useEffect, useState } from 'react'
import { toast } from '../../ui/toast.ts'
import { imageReceiverFor } from './image-receiver.ts'
import { openFile } from './open-file.ts'
import { FILE_INPUT_ID } from './pick-file.ts'

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

async function openDropped({ files, items }: DataTransfer): Promise<void> {
  // The browser empties a DataTransfer as soon as its event is over.
  const [file, ...others] = files
  const asked = [...items].find(({ kind }) => kind === 'file')?.getAsFileSystemHandle?.()
  const handle = await asked?.catch(() => undefined)
  if (handle?.kind === 'directory') return toast('That is a folder. Drop a file to open it.', { tone: 'error' })
  if (!file) return
  if (others.length > 0) toast(`Keepsheet opens one file at a time, so it took ${file.name}.`)
  await openFile(file, (handle ?? undefined) as FileSystemFileHandle | undefined)
}

function openChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  const file = target.files?.[0]
  // Emptied so that choosing the same file again is a change too.
  target.value = ''
  if (file) void openFile(file)
}

function useFileDrag(): boolean {
  const [dragging, setDragging] = useState(false)
  useEffect(() => {
    const stop = new AbortController()
    let entered: EventTarget | null = null
    const listen = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!carriesFiles(event)) return
        event.preventDefault()
        handle(event)
      }
      window.addEventListener(type, listener, { capture: true, signal: stop.signal })
    }
    // An image is dropped on a cell, so no veil covers the sheet.
    listen('dragenter', ({ target, dataTransfer }) => {
      entered = target
      setDragging(!imageReceiverFor(dataTransfer))
    })
    listen('dragover', ({ dataTransfer }) => setDragging(!imageReceiverFor(dataTransfer)))
    listen('dragleave', ({ target }) => target === entered && setDragging(false))
    listen('drop', ({ dataTransfer, clientX, clientY }) => {
      setDragging(false)
      if (dataTransfer)
        void (
          imageReceiverFor(dataTransfer)?.receive([...dataTransfer.files], clientX, clientY) ??
          openDropped(dataTransfer)
        )
    })
    return () => stop.abort()
  }, [])
  return dragging
}

/** Takes a file dropped anywhere on the page, and holds the file input for browsers without a picker of their own. */
export function FileReceiver(): ReactNode {
  const dragging = useFileDrag()
  return (
    <>
      <input id={FILE_INPUT_ID} type="file" aria-label="File to open" hidden onChange={openChosen} />
      {dragging && (
        <div className="drop-veil">
          <div className="floating">
            <FileUp size={28} />
            Drop to open
          </div>
        </div>
      )}
    </>
  )
}
