import { createSignal } from '../../src/core/document/signal.ts'

export const viewMoves = createSignal<void>()

/** Stands in for AG Grid, which needs a browser's layout. */
export class GridView {
  root = document.createElement('div')
  rightToLeft
  sheet
  scene

  constructor(_host, loader, scene) {
    this.sheet = loader.sheet
    this.scene = scene
    this.rightToLeft = scene.layout.view.rightToLeft
  }

  update(scene) {
    this.scene = scene
  }

  clientRectOf = () => new DOMRect(0, 0, 64, 20)
  reveal() {}
  destroy() {}
}
