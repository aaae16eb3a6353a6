import { formulaFromLocale, parseRange, scanFormula } from '@keepsheet/engine'
import { activateSheet, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { select } from '../../core/sheet/selection.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { toast } from '../../ui/toast.ts'

function refuse(message: string): false {
  toast(message, { tone: 'error' })
  return false
}

/** Selects cells of this sheet at once, so that the next key already goes to them. Tells whether the text was such. */
export function goToCells(text: string): boolean {
  const pieces = text.split(/[,;]/)
  const ranges = pieces.flatMap((piece) => parseRange(piece) ?? [])
  if (ranges.length === pieces.length) select(ranges)
  return ranges.length === pieces.length
}

/** Goes to a name or to another sheet's cells; a new name is given to the selection. Tells whether either was done. */
export async function goToOrDefine(text: string): Promise<boolean> {
  const target = currentTarget()
  const { sheet: sheetId, active } = target
  const place = await engine.formulas.locate(sheetId, formulaFromLocale(text, currentLocale()), active)
  if (place) {
    const sheet = useDocument.getState().summary?.sheets.find(({ id }) => id === place.sheet)
    if (sheet?.visibility !== 'visible') return refuse(`"${text}" is on a hidden sheet.`)
    activateSheet(place.sheet)
    select(place.ranges)
    return true
  }
  // These are legal names, but whoever types one here is after a cell.
  if (/^\$?[a-z]{1,3}\$?\d+$/i.test(text))
    return refuse(`There is no cell ${text.toUpperCase()}: a sheet ends at IV65536.`)
  if (/[!:$]/.test(text) || scanFormula(text)[0]?.type === 'number')
    return refuse(`"${text}" is not a place in this workbook.`)
  const formula = await engine.formulas.reference(target)
  await engine.formulas.saveName(sheetId, { name: text, sheet: undefined, formula }, active)
  return true
}
