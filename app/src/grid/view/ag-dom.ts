import type { Pane } from './panes.ts'

// The elements of AG Grid that our code reaches for. They are not its public API, so its version is pinned.

function part(root: Element, selector: string): HTMLElement {
  const element = root.querySelector<HTMLElement>(selector)
  if (!element) throw new Error(`AG Grid has no ${selector}.`)
  return element
}

/** The element that scrolls, in both directions. */
export const scrollerOf = (root: Element): HTMLElement => part(root, '.ag-grid-viewport')

/** The vertical scroll bar lies over the scroller's edge. */
export const coveredWidth = (scroller: HTMLElement): number =>
  part(scroller.parentElement ?? scroller, '.ag-body-vertical-scroll').offsetWidth

export const isOnScrollBar = (target: Element): boolean =>
  target.closest('.ag-body-horizontal-scroll, .ag-body-vertical-scroll') !== null

function addLayer(parent: HTMLElement, kind: 'paint' | 'overlay', frozenColumns: boolean): HTMLElement {
  const track = document.createElement('div')
  const layer = track.appendChild(document.createElement('div'))
  track.className = `pane-track is-${kind}${frozenColumns ? ' is-frozen' : ''}`
  layer.className = 'pane-layer'
  if (kind === 'paint') track.ariaHidden = 'true'
  parent.append(track)
  return layer
}

/** Puts a layer under and another above the cells of each pane. */
export function addPanes(root: Element): Pane[] {
  return [false, true].flatMap((frozenRows) => {
    const parent = part(root, frozenRows ? '.ag-grid-pinned-top-rows' : '.ag-grid-scrolling-rows')
    return [false, true].map((frozenColumns) => ({
      frozenRows,
      frozenColumns,
      paint: addLayer(parent, 'paint', frozenColumns),
      overlay: addLayer(parent, 'overlay', frozenColumns),
    }))
  })
}

/** AG Grid counts the rows that it was given, which are only those near the view. */
export function numberRows(root: Element, rowCount: number, firstIndex: number): void {
  part(root, '[role="grid"]').ariaRowCount = String(rowCount + firstIndex - 1)
  for (const element of root.querySelectorAll<HTMLElement>('.ag-row[row-id]')) {
    const row = Number(element.getAttribute('row-id'))
    const index = Number.isNaN(row) ? null : String(row + firstIndex)
    if (element.ariaRowIndex !== index) element.ariaRowIndex = index
  }
}

export function nameGrid(root: Element, name: string): void {
  part(root, '[role="grid"]').ariaLabel = name
}
