import { MAX_BREAKS, MAX_MARGIN, type PageBreaks, type PageMargins, type PageSettings } from '../../model/page-setup.ts'
import { changeParts } from '../../model/parts.ts'
import { type Axis, EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** Some of a sheet's page settings. */
export type PageSettingsPatch = Partial<Omit<PageSettings, 'margins'>> & { readonly margins?: Partial<PageMargins> }

const WHOLE_NUMBERS = [
  ['scale', 'The scale', 10, 400],
  ['paperSize', 'The paper size', 0, 65_535],
  ['pagesWide', 'The number of pages across', 0, 32_767],
  ['pagesTall', 'The number of pages down', 0, 32_767],
  ['firstPageNumber', 'The first page number', -32_768, 32_767],
] as const
const MAX_HEADER_LENGTH = 255

function refuse(message: string): never {
  throw new WorkbookError('invalid-argument', message)
}

/** `current` with what `patch` gives for its keys; the very same object if nothing differs. */
function patched<T extends object>(current: T, patch: Partial<T>): T {
  const given = Object.entries(patch).filter(([key, value]) => key in current && value !== undefined)
  for (const [key, value] of given)
    if (typeof value !== typeof current[key as keyof T]) refuse(`"${key}" must be a ${typeof current[key as keyof T]}.`)
  const change = changeParts(current, Object.fromEntries(given) as Partial<T>)
  return change ? { ...current, ...change.after } : current
}

export function changePageSettings(sheet: SheetModel, patch: PageSettingsPatch): void {
  const old = sheet.parts.pageSettings
  const settings = patched(old, { ...patch, margins: patched(old.margins, patch.margins ?? {}) })
  for (const [key, label, least, most] of WHOLE_NUMBERS)
    if (!Number.isInteger(settings[key]) || settings[key] < least || settings[key] > most)
      refuse(`${label} must be a whole number from ${least} to ${most}.`)
  if (!Object.values(settings.margins).every((inches) => inches >= 0 && inches < MAX_MARGIN))
    refuse(`A margin must be at least 0 and less than ${MAX_MARGIN} inches.`)
  for (const key of ['header', 'footer'] as const)
    if (settings[key] !== old[key] && settings[key].length > MAX_HEADER_LENGTH)
      refuse(`A ${key} can have at most ${MAX_HEADER_LENGTH} characters.`)
  sheet.update({ pageSettings: settings })
}

export function checkedBreaks(old: PageBreaks, breaks: Partial<PageBreaks>): PageBreaks {
  const checked = (axis: Axis): readonly number[] => {
    const lines = [...new Set(breaks[axis] ?? old[axis])].sort((a, b) => a - b)
    if (lines.join() === old[axis].join()) return old[axis]
    if (!lines.every((line) => Number.isInteger(line) && line > 0 && line <= EDGES[axis].last))
      refuse(`A page break must stand between two ${axis}.`)
    if (lines.length > MAX_BREAKS) refuse(`A sheet can have at most ${MAX_BREAKS} page breaks between its ${axis}.`)
    return lines
  }
  return patched(old, { rows: checked('rows'), columns: checked('columns') })
}
