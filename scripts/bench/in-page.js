// These run in the page, so each stands by itself.

/** The milliseconds from dropping the file in `input` until the frame that shows its cells. */
export async function dropUntilPainted(input) {
  const dataTransfer = new DataTransfer()
  dataTransfer.items.add(input.files[0])
  const start = performance.now()
  for (const type of ['dragenter', 'dragover', 'drop']) {
    document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }))
  }
  while (!document.querySelector('.ag-cell .cell-text')) await new Promise(requestAnimationFrame)
  await new Promise((resolve) => setTimeout(resolve))
  return performance.now() - start
}

export async function openInSheetJs(input) {
  const bytes = new Uint8Array(await input.files[0].arrayBuffer())
  const start = performance.now()
  globalThis.XLSX.read(bytes, { dense: true, cellText: false })
  return performance.now() - start
}

/** A grid with as many cells in view as ours, holding plain values. Like ours, it draws them in the frame that needs them. */
export function createBareGrid({ width, height, rowHeight, columnWidth }) {
  const host = document.body.appendChild(document.createElement('div'))
  host.style.cssText = `width:${width}px;height:${height}px`
  globalThis.agGrid.createGrid(host, {
    rowHeight,
    headerHeight: rowHeight,
    rowBuffer: 6,
    suppressAnimationFrame: true,
    theme: globalThis.agGrid.themeBalham.withParams({ cellHorizontalPadding: 2 }),
    rowData: Array.from({ length: 65_536 }, (_, row) => ({ row })),
    columnDefs: Array.from({ length: 21 }, (_, col) => ({
      width: columnWidth,
      pinned: col === 0,
      valueGetter: ({ data }) => data.row * 20 + col,
    })),
  })
}

/** The mean milliseconds of a frame, while each frame scrolls by `step` pixels. */
export async function scrollFrames({ frames, step }) {
  const scroller = document.querySelector('.ag-grid-viewport')
  const start = performance.now()
  for (let frame = 0; frame < frames; frame++) {
    scroller.scrollTop += step
    await new Promise(requestAnimationFrame)
  }
  return (performance.now() - start) / frames
}

/** Counts the frames that have an empty row in view, until `stop` is called. */
export function watchForEmptyRows() {
  const scroller = document.querySelector('.ag-grid-viewport')
  const counts = { frames: 0, empty: 0 }
  const look = () => {
    const view = scroller.getBoundingClientRect()
    const filled = [...scroller.querySelectorAll('.ag-row')]
      .filter((row) => row.querySelector('.cell-text'))
      .map((row) => row.getBoundingClientRect())
    const covered = filled.reduce(
      (sum, { top, bottom }) => sum + Math.max(0, Math.min(bottom, view.bottom) - Math.max(top, view.top)),
      0,
    )
    counts.frames++
    if (covered < view.height - scroller.querySelector('.ag-header').offsetHeight - 1) counts.empty++
    frame = requestAnimationFrame(look)
  }
  let frame = requestAnimationFrame(look)
  return {
    stop() {
      cancelAnimationFrame(frame)
      return counts
    },
  }
}

/** `elapsed` gives the milliseconds from the next key until the frame in which what `selector` finds has changed. */
export function timeNextKey(selector) {
  const look = () => document.querySelector(selector)?.outerHTML
  const before = look()
  const elapsed = new Promise((resolve) => {
    const pressed = async ({ timeStamp }) => {
      do await new Promise(requestAnimationFrame)
      while (look() === before)
      setTimeout(() => resolve(performance.now() - timeStamp))
    }
    addEventListener('keydown', pressed, { capture: true, once: true })
  })
  return { elapsed }
}
