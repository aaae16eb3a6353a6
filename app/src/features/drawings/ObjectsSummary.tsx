import { type Drawing, rangeName } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { showError } from '../../core/document/errors.ts'
import { linkText, openLink } from '../links/index.ts'
import { describeKept } from './kept-labels.ts'
import { anchorCells } from './placement.ts'
import { useDrawings } from './sheet-drawings.ts'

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
  const drawings = useDrawings()
  const items = drawings
    .map((drawing) => ({ text: spoken(drawing), link: drawing.link, place: rangeName(anchorCells(drawing.anchor)) }))
    .filter(({ text, link }) => text !== '' || link)
    .slice(0, MOST_ITEMS)
  if (items.length === 0) return null
  return (
    <ul className="visually-hidden" aria-label="Objects on this sheet">
      {items.map(({ text, link, place }, index) => (
        <li key={index}>
          Over {place}: {text}
          {link && (
            <button type="button" tabIndex={-1} onClick={() => openLink(link).catch(showError)}>
              Open {linkText(link)}
            </button>
          )}
        </li>
      ))}
    </ul>
  )
}
