import { parseReference } from '../../formula/syntax/parse-reference.ts'
import { qualifierText, readQualifier } from '../../formula/syntax/qualifier.ts'
import { referencedAreas } from '../../formula/tokens/shift.ts'
import { lookUpName, sameName } from '../../model/links.ts'
import { reviseList } from '../../model/parts.ts'
import { rangeName } from '../../model/range.ts'
import { type Relocation, relocate, type SheetArea } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

const ORIGIN = { row: 0, col: 0 }

/** Other writers put a '#' before a place. */
const bare = (place: string): string => place.replace(/^#/, '')

/** The cells that a place such as `Sheet2!A1` spells out, seen from `home`. */
function spelledArea(home: SheetModel, place: string): SheetArea | undefined {
  const reference = parseReference(bare(place), ORIGIN) ?? parseReference(bare(place), ORIGIN, 'R1C1')
  if (!reference || reference.book !== undefined) return undefined
  const sheet = reference.sheet === undefined ? home.index : home.book.sheetNamed(reference.sheet)?.index
  return sheet === undefined ? undefined : { sheet, range: reference.range }
}

/** The cells that a place stands for, be it a reference or a defined name. */
export function placeArea(home: SheetModel, place: string): SheetArea | undefined {
  const { book } = home
  const spelled = spelledArea(home, place)
  if (spelled) return spelled
  const qualified = readQualifier(bare(place), 0)
  const scope = qualified ? book.sheetNamed(qualified.qualifier.sheet) : home
  const name = scope && book.parts.names[lookUpName(book.parts.names, bare(place).slice(qualified?.end), scope.index)]
  return name && referencedAreas(name.code, { book, sheet: scope, ...ORIGIN }, true)[0]
}

function revisePlaces(sheet: SheetModel, revise: (place: string) => string): void {
  const hyperlinks = reviseList(sheet.parts.hyperlinks, (link) => {
    const place = link.address === '' ? revise(link.place) : link.place
    return place === link.place ? link : { ...link, place }
  })
  sheet.update({ hyperlinks })
}

/** Links lead to the same cells after these are moved. A link to cells that are deleted stays as it is. */
export function adjustLinkPlaces(home: SheetModel, change: Relocation): void {
  const { book } = home
  revisePlaces(home, (place) => {
    const area = spelledArea(home, place)
    const moved = area && relocate(area, change)
    if (!moved || moved === area) return place
    return qualifierText({ sheet: book.sheets[moved.sheet]?.name ?? '' }) + rangeName(moved.range)
  })
}

export function renameInPlaces(home: SheetModel, oldName: string, newName: string): void {
  revisePlaces(home, (place) => {
    const { qualifier, end } = readQualifier(bare(place), 0) ?? {}
    const isRenamed = qualifier && qualifier.book === undefined && sameName(qualifier.sheet, oldName)
    return isRenamed ? qualifierText({ sheet: newName }) + bare(place).slice(end) : place
  })
}
