import type { Action, Actions } from '../../core/actions/action.ts'
import { NO_BORDER } from '../../grid/paint/borders.ts'
import { canFormatShapes } from '../drawings/index.ts'
import { formatCells } from './apply.ts'
import { along, DIAGONALS, type Edge, edgesIcon, INSIDE, OUTSIDE, usePen } from './borders.ts'

function draw(label: string, edges: readonly Edge[]): Action {
  return {
    label,
    icon: edgesIcon(edges),
    places: ['format.borders'],
    whileTyping: 'keep',
    suitsDrawings: () => OUTSIDE.every((edge) => edges.includes(edge)) && canFormatShapes(),
    run: () => formatCells('Borders', {}, along(edges, usePen.getState())),
  }
}

export const borderActions = {
  all: draw('All borders', [...OUTSIDE, ...INSIDE]),
  outside: { ...draw('Outside borders', OUTSIDE), shortcuts: ['Mod+Shift+7'], keywords: 'outline box frame' },
  inside: draw('Inside borders', INSIDE),
  horizontal: draw('Inside horizontal borders', ['insideHorizontal']),
  vertical: draw('Inside vertical borders', ['insideVertical']),
  top: draw('Top border', ['top']),
  bottom: draw('Bottom border', ['bottom']),
  left: draw('Left border', ['left']),
  right: draw('Right border', ['right']),
  none: {
    ...draw('No borders', []),
    shortcuts: ['Mod+Shift+-'],
    suitsDrawings: canFormatShapes,
    run: () => formatCells('Borders', {}, along([...OUTSIDE, ...INSIDE, ...DIAGONALS], NO_BORDER)),
  },
} satisfies Actions
