import type { Hyperlink } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { linkText, openableUrl } from './link-url.ts'

/** Says where a link leads, in the card of the cell under the pointer. */
export function LinkHint({ link }: { readonly link: Hyperlink }): ReactNode {
  const canOpen = link.address === '' || openableUrl(link) !== undefined
  return (
    <div className="link-hint">
      {link.tooltip && <div>{link.tooltip}</div>}
      <div className="link-hint-target">{openableUrl(link) ?? linkText(link)}</div>
      <div className="muted">
        {canOpen
          ? 'Click to follow. Click and hold to select.'
          : 'Kept in the file. Keepsheet does not open this kind of link.'}
      </div>
    </div>
  )
}
