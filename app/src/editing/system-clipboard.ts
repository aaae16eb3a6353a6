import type { ClipboardData } from '@keepsheet/engine'

declare global {
  interface Clipboard {
    read(options: { unsanitized: string[] }): Promise<ClipboardItems>
  }
}

export function dataOf(transfer: DataTransfer | null): ClipboardData {
  return { text: transfer?.getData('text/plain') ?? '', html: transfer?.getData('text/html') }
}

/** Call it during the user's gesture: Safari lets the data come later, but not the request. Tells whether it worked. */
export async function writeClipboard(data: Promise<ClipboardData>): Promise<boolean> {
  const blob = async (type: string, part: keyof ClipboardData): Promise<Blob> => {
    const content = (await data)[part]
    if (content === undefined) throw new Error(`There is no ${type} to copy.`)
    return new Blob([content], { type })
  }
  const parts = { 'text/plain': blob('text/plain', 'text'), 'text/html': blob('text/html', 'html') }
  void Promise.allSettled(Object.values(parts))
  const attempts = [
    () => navigator.clipboard.write([new ClipboardItem(parts)]),
    async () => writeByCommand(await data),
    async () => navigator.clipboard.writeText((await data).text),
  ]
  for (const attempt of attempts) {
    try {
      await attempt()
      return true
    } catch {
      // Which way is open depends on the browser, its permissions and whether the page came over HTTPS.
    }
  }
  return false
}

function writeByCommand({ text, html }: ClipboardData): void {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    if (html) event.clipboardData?.setData('text/html', html)
    event.preventDefault()
    event.stopImmediatePropagation()
  }
  window.addEventListener('copy', supply, true)
  const isDone = document.execCommand('copy')
  window.removeEventListener('copy', supply, true)
  if (!isDone) throw new Error('The browser refused to copy.')
}

/** For pasting from a menu. Undefined if the browser or the user does not allow it. */
export async function readClipboard(): Promise<ClipboardData | undefined> {
  try {
    const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] })
    const part = async (type: string): Promise<string> =>
      item?.types.includes(type) ? (await item.getType(type)).text() : ''
    return { text: await part('text/plain'), html: await part('text/html') }
  } catch {
    return undefined
  }
}
