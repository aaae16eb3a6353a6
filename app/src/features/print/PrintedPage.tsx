import { type CellRange, columnName, type ExcelFont, overlaps } from '@keepsheet/engine'
import { Fragment, type ReactNode } from 'react'
import type { Axis } from '../../core/sheet/geometry.ts'
import { PrintedChartSheet } from '../charts/index.ts'
import { anchorCells, anchorRect, DrawingView } from '../drawings/index.ts'
import { Header } from './Header.tsx'
import type { PageFacts } from './header-codes.ts'
import { extentOf, type Lines, type Page } from './pagination.ts'
import { PIXELS_PER_INCH } from './paper.ts'
import type { PrintedPicture, PrintJob } from './print-job.ts'

interface PageProps {
  readonly job: PrintJob
  readonly page: Page
  readonly facts: PageFacts
  readonly font: ExcelFont
}

/** Cells that lie together on the sheet, with the drawings over them. */
function Block({
  job: { sheet, settings, drawings },
  range,
}: {
  readonly job: PrintJob
  readonly range: CellRange
}): ReactNode {
  const origin = sheet.geometry.rectOf(range)
  return (
    <div className="print-block">
      <div ref={(cells) => cells?.replaceChildren(sheet.paint(range, settings))} />
      {drawings.map((drawing, index) => {
        if (!overlaps(anchorCells(drawing.anchor), range)) return null
        const { x, y, width, height } = anchorRect(drawing.anchor, sheet.geometry)
        return (
          <div key={index} style={{ insetInlineStart: x - origin.x, top: y - origin.y, width, height }}>
            <DrawingView drawing={drawing} width={width} height={height} scale={1} />
          </div>
        )
      })}
    </div>
  )
}

function Headings({
  axis,
  lines,
  of,
}: {
  readonly axis: Axis
  readonly lines: Lines
  readonly of: 'rows' | 'columns'
}): ReactNode {
  return (
    <div className="print-headings" data-of={of}>
      {axis.visible(...lines).map((line) => (
        <div key={line} style={{ flexBasis: axis.size(line) }}>
          {of === 'rows' ? line + 1 : columnName(line)}
        </div>
      ))}
    </div>
  )
}

function Cells({ job, page }: Pick<PageProps, 'job' | 'page'>): ReactNode {
  const { settings, scale, room, headings, sheet } = job
  const { rows, columns } = sheet.geometry
  const { rightToLeft } = sheet.scene.layout.view
  const widths = [headings.width, ...page.columns.map((lines) => extentOf(columns, lines))]
  const heights = [headings.height, ...page.rows.map((lines) => extentOf(rows, lines))]
  const spare = (space: number, sizes: number[]): number => Math.max(0, space - scale * sizes.reduce((a, b) => a + b))
  const tracks = (sizes: number[]): string => sizes.map((size) => `${size}px`).join(' ')
  const style = {
    left:
      settings.margins.left * PIXELS_PER_INCH +
      spare(room.width, widths) * (settings.centerAcross ? 0.5 : Number(rightToLeft)),
    top: settings.margins.top * PIXELS_PER_INCH + spare(room.height, heights) * (settings.centerDown ? 0.5 : 0),
    gridTemplate: `${tracks(heights)} / ${tracks(widths)}`,
    scale: String(scale),
  }
  return (
    <div
      className="print-cells"
      data-framed={settings.gridlines || settings.headings || undefined}
      dir={rightToLeft ? 'rtl' : 'ltr'}
      style={style}
    >
      <div />
      {page.columns.map((lines) => (
        <div key={lines[0]}>{settings.headings && <Headings axis={columns} lines={lines} of="columns" />}</div>
      ))}
      {page.rows.map(([top, bottom]) => (
        <Fragment key={top}>
          <div>{settings.headings && <Headings axis={rows} lines={[top, bottom]} of="rows" />}</div>
          {page.columns.map(([left, right]) => (
            <Block key={left} job={job} range={{ top, left, bottom, right }} />
          ))}
        </Fragment>
      ))}
    </div>
  )
}

export function PrintedPage({ job, page, facts, font }: PageProps): ReactNode {
  const { header, footer, margins } = job.settings
  const inches = (size: number): string => `${size}in`
  const across = { left: inches(margins.left), width: job.room.width }
  const picturesOf = (part: PrintedPicture['part']): PrintedPicture[] =>
    job.headerPictures.filter((picture) => picture.part === part)
  const shared = { facts, font, scale: job.scale }
  return (
    // A page that filled the paper to the last fraction of a pixel could spill onto a second sheet.
    <section
      className="print-page"
      style={{ width: Math.floor(job.paper.width), height: Math.floor(job.paper.height) }}
    >
      <Header
        {...shared}
        codes={header}
        pictures={picturesOf('header')}
        place={{ ...across, top: inches(margins.header) }}
      />
      {job.isChartSheet ? (
        <div className="print-cells" style={{ ...across, top: inches(margins.top), height: job.room.height }}>
          <PrintedChartSheet {...job.room} />
        </div>
      ) : (
        <Cells job={job} page={page} />
      )}
      <Header
        {...shared}
        codes={footer}
        pictures={picturesOf('footer')}
        place={{ ...across, bottom: inches(margins.footer), alignItems: 'end' }}
      />
    </section>
  )
}
