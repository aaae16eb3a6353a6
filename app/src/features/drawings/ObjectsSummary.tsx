import { type Drawing, rangeName } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { showError } from '../../core/document/errors.ts'
import { useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { linkText, openLink } from '../links/index.ts'
import { describeKept } from './kept-labels.ts'
import { kindOf, useDescriptionVersion } from './kinds.ts'
import { anchorCells } from './placement.ts'
import { useDrawings } from './sheet-drawings.ts'

/** Past this many, a list is no use to someone who listens to it. */
const MOST_ITEMS = 200

/** Empty for lines and other shapes that say nothing. */
function spoken(drawing: Drawing): string {
  const { content, description, name, hidden } = drawing
  if (hidden) return ''
  const told = kindOf(drawing)?.describe?.(drawing)
  if (told) return told
  if (content.kind === 'group')
    return [description, ...content.members.map(({ drawing }) => spoken(drawing))].join(' ').trim()
  if (content.kind === 'picture' || content.kind === 'metafile')
    return `Picture: ${description || name || 'no description'}`
  if (content.kind === 'shape') return content.text?.text ?? description
  const { kind, caption } = describeKept(content)
  return [kind, description || caption].filter(Boolean).join(': ')
}

/** A grid may hold only rows, so what floats above it is hidden from screen readers there and told to them here. */
export function ObjectsSummary(): ReactNode {
  useDescriptionVersion()
  return (
    <>
      <ObjectList />
      <SelectionStatus />
    </>
  )
}

function SelectionStatus(): ReactNode {
  const [drawings, { ids }] = [useDrawings(), useSelectedDrawings()]
  const only = drawings.find(({ id }) => id === ids[0])
  const what = only && `${spoken(only) || only.name || 'Shape'}, over ${rangeName(anchorCells(only.anchor))}`
  return (
    <div className="visually-hidden" aria-live="polite">
      {only && `Selected: ${ids.length > 1 ? `${ids.length} objects` : what}`}
    </div>
  )
}

function ObjectList(): ReactNode {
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
