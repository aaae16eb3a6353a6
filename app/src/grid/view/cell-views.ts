import type { ICellRendererComp, ICellRendererParams } from 'ag-grid-community'
import { hasInk } from '../paint/paint-range.ts'
import { cellAt, type Scene } from '../paint/scene.ts'
import { textElement, writeText } from '../paint/text-element.ts'
import { layOutText, spansCells } from '../paint/text-layout.ts'
import { versionOf } from './row-versions.ts'
import type { RowStub } from './row-window.ts'

/** The text in one of AG Grid's cells. It writes into the cell itself, which saves an element for each. */
export class CellView implements ICellRendererComp<RowStub> {
  row = -1
  private col = 0
  private host: HTMLElement | undefined
  private views: CellViews | undefined
  private content: HTMLElement | undefined

  init({
    data,
    eGridCell,
    colDef,
    context: { views },
  }: ICellRendererParams<RowStub, unknown, { views: CellViews }>): void {
    if (data?.row === undefined) return
    this.row = data.row
    this.col = colDef?.context
    this.host = eGridCell
    this.views = views
    views.all.add(this)
    this.content = this.render(views.scene)
  }

  getGui(): HTMLElement {
    return this.content as HTMLElement
  }

  refresh(): boolean {
    return true
  }

  destroy(): void {
    this.views?.all.delete(this)
  }

  draw(scene: Scene): void {
    const content = this.render(scene)
    if (content ? content.isEqualNode(this.content ?? null) : !this.content) return
    this.content = content
    this.host?.replaceChildren(...(content ? [content] : []))
  }

  private render(scene: Scene): HTMLElement | undefined {
    const { row, col } = this
    const cell = cellAt(scene, row, col)
    const merge = cell && scene.merges.at(row, col)
    if (!cell || !hasInk(cell) || (merge && (merge.top !== row || merge.left !== col))) return undefined
    const layout = layOutText(scene, cell, merge)
    if (!spansCells(layout)) {
      const text = textElement(scene, layout, writeText)
      if (!layout.fits) text.classList.add('is-cut-off')
      return text
    }
    // The tiles paint it, since it must outlast this cell's leaving the view. Here it is for reading and finding.
    const unseen = document.createElement('div')
    unseen.className = 'cell-text is-cut-off is-painted-below'
    unseen.textContent = layout.text
    return unseen
  }
}

/** The cells that AG Grid has on the page. */
export class CellViews {
  readonly all = new Set<CellView>()
  scene: Scene

  constructor(scene: Scene) {
    this.scene = scene
  }

  /** Redraws the cells whose row has changed, or all of them. */
  show(scene: Scene, everything: boolean): void {
    const before = this.scene
    this.scene = scene
    for (const view of this.all) {
      if (everything || versionOf(before, view.row) !== versionOf(scene, view.row)) view.draw(scene)
    }
  }
}
