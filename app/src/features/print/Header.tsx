import type { ExcelFont } from '@keepsheet/engine'
import type { CSSProperties, ReactNode } from 'react'
import { fontFamilies } from '../../grid/paint/fonts.ts'
import { type PageFacts, type Run, SECTIONS, sectionRuns, splitSections } from './header-codes.ts'
import type { PrintedPicture } from './print-job.ts'

interface HeaderProps {
  readonly codes: string
  readonly pictures: readonly PrintedPicture[]
  readonly facts: PageFacts
  readonly font: ExcelFont
  readonly scale: number
  readonly place: CSSProperties
}

const TWIPS_PER_POINT = 20
const SCRIPT_SIZE = 2 / 3

function styleOf(run: Run, font: ExcelFont, scale: number): CSSProperties {
  const script = run.superscript ? 'super' : run.subscript ? 'sub' : undefined
  const lines = [(run.underline || run.doubleUnderline) && 'underline', run.strike && 'line-through']
  return {
    fontFamily: fontFamilies({ ...font, name: run.font ?? font.name }),
    fontSize: `${(run.size ?? font.height / TWIPS_PER_POINT) * scale * (script ? SCRIPT_SIZE : 1)}pt`,
    fontWeight: run.bold ? 'bold' : undefined,
    fontStyle: run.italic ? 'italic' : undefined,
    color: run.color,
    textDecorationLine: lines.filter(Boolean).join(' '),
    textDecorationStyle: run.doubleUnderline ? 'double' : undefined,
    verticalAlign: script,
  }
}

/** A header or a footer. As in Excel, it shrinks and grows with the sheet. */
export function Header({ codes, pictures, facts, font, scale, place }: HeaderProps): ReactNode {
  const sections = splitSections(codes)
  function pictureIn(section: PrintedPicture['section']): ReactNode {
    const picture = pictures.find((candidate) => candidate.section === section)
    return (
      picture && (
        <img src={picture.url} alt="" style={{ width: picture.width * scale, height: picture.height * scale }} />
      )
    )
  }
  return (
    <div className="print-header" style={place}>
      {SECTIONS.map((section) => (
        <div key={section} style={{ textAlign: section }}>
          {sectionRuns(sections[section], facts).map((run, index) => (
            <span key={index} style={styleOf(run, font, scale)}>
              {run.isPicture ? pictureIn(section) : run.text}
            </span>
          ))}
        </div>
      ))}
    </div>
  )
}
