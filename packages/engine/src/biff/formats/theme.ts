import { unzipSync } from 'fflate'
import { concatBytes } from '../../binary/bytes.ts'
import { type Color, OFFICE_THEME } from '../../model/color.ts'
import { Id } from '../records/ids.ts'
import { wholeBody } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

const PACKAGE_START = 16
const MAX_THEME_SIZE = 4 << 20

/** The twelve theme colours ([MS-XLS] 2.4.326). Undefined if the theme is damaged, which leaves the palette's. */
export function readThemeColors(globals: RecordList): readonly Color[] | undefined {
  const zip = themePackage(globals)
  if (zip.length === 0) return Object.values(OFFICE_THEME)
  const xml = themeXml(zip)
  const colors = Object.keys(OFFICE_THEME).map((slot) => {
    const start = xml.indexOf(`:${slot}>`)
    return start < 0 ? undefined : /(?:lastClr|srgbClr val)="([0-9a-f]{6})"/i.exec(xml.slice(start, start + 200))?.[1]
  })
  return colors.every((hex) => hex !== undefined) ? colors.map((hex): Color => `#${hex.toUpperCase()}`) : undefined
}

function themePackage({ records }: RecordList): Uint8Array {
  const start = records.findIndex(({ id }) => id === Id.theme)
  const parts: Uint8Array[] = []
  for (const record of start < 0 ? [] : records.slice(start)) {
    if (parts.length > 0 && record.id !== Id.continueFrt12) break
    parts.push(wholeBody(record).subarray(parts.length === 0 ? PACKAGE_START : 12))
  }
  return concatBytes(parts)
}

function themeXml(zip: Uint8Array): string {
  let taken = 0
  try {
    const files = unzipSync(zip, {
      filter: (file) => /theme\d+\.xml$/.test(file.name) && file.originalSize <= MAX_THEME_SIZE && taken++ === 0,
    })
    return new TextDecoder().decode(Object.values(files)[0])
  } catch {
    return ''
  }
}
