import { alert } from '../../ui/dialogs.ts'
import { openFile } from '../files/index.ts'

/** `keepsheet FILE` puts a secret in the page's address, for which its server gives the file once. */
export async function openServedFile(): Promise<void> {
  const [, secret] = /^#file=([\da-f]{32})$/.exec(location.hash) ?? []
  if (!secret) return
  history.replaceState(null, '', location.pathname + location.search)
  const response = await fetch(`./file/${secret}`).catch(() => undefined)
  const name = response?.headers.get('File-Name')
  if (response?.ok && name) await openFile(new File([await response.blob()], decodeURIComponent(name)))
  else await alert('Cannot open the file', 'This address opens its file only once. Run the keepsheet command again.')
}
