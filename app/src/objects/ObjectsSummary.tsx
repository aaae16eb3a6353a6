import { type Drawing, rangeName } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { showError } from '../ui/toast.ts'
import { describeKept } from './drawings/kept-labels.ts'
import { anchorCells } from './drawings/placement.ts'
import { followLink } from './links/follow-link.ts'
import { linkText } from './links/link-url.ts'
import { useObjects } from './sheet-objects.ts'

/** Past this many, a list is no use to someone who listens to it. */
const MOST_ITEMS = 200

/** Empty for lines and other shapes that say nothing. */
function spoken({ content, description, name, hidden }: Drawing): string {
  if (hidden) return ''
  if (content.kind === 'group')
    return [description, ...content.members.map(({ drawing }) => spoken(drawing))].join(' ').trim()
  if (content.kind === 'picture') return `Picture: ${description || name || 'no description'}`
  if (content.kind === 'shape') return content.text?.text ?? description
  const { kind, caption } = describeKept(content)
  return `${kind}${caption && `: ${caption}`}, kept in the file`
}

/** A grid may hold only rows, so what floats above it is hidden from screen readers there and told to them here. */
export function ObjectsSummary(): ReactNode {
  const drawings = useObjects((state) => state.drawings)
  const filter = useObjects((state) => state.filter)
  const items = drawings
    .map((drawing) => ({ text: spoken(drawing), link: drawing.link, place: rangeName(anchorCells(drawing.anchor)) }))
    .filter(({ text, link }) => text !== '' || link)
    .slice(0, MOST_ITEMS)
  if (items.length === 0 && !filter) return null
  return (
    <ul className="visually-hidden" aria-label="Objects on this sheet">
      {filter && <li>A filter on {rangeName(filter.range)}. Press Alt and the down arrow on one of its headers.</li>}
      {items.map(({ text, link, place }, index) => (
        <li key={index}>
          Over {place}: {text}
          {link && (
            <button type="button" tabIndex={-1} onClick={() => followLink(link).catch(showError)}>
              Open {linkText(link)}
            </button>
          )}
        </li>
      ))}
    </ul>
  )
}
