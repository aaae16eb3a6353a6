import type { Locale } from '@keepsheet/engine'
import { currentLocale } from '../../core/document/locale.ts'
import { resumeEntry, startEntry, typeIntoEntry, useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'

const twoDigits = (number: number): string => String(number).padStart(2, '0')

export function dateText(date: Date, { dateOrder, dateSeparator }: Locale): string {
  const [year, month, day] = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
  const fields = {
    mdy: [month, day, year],
    dmy: [day, month, year].map(twoDigits),
    ymd: [year, month, day].map(twoDigits),
  }
  return fields[dateOrder].join(dateSeparator)
}

export function timeText(date: Date, { dateOrder }: Locale): string {
  const [hour, minute] = [date.getHours(), twoDigits(date.getMinutes())]
  return dateOrder === 'mdy'
    ? `${hour % 12 || 12}:${minute} ${hour < 12 ? 'AM' : 'PM'}`
    : `${twoDigits(hour)}:${minute}`
}

/** Types the present date or time, at the caret if a cell is being edited. */
export function typeNow(spell: typeof dateText): void {
  const stamp = spell(new Date(), currentLocale())
  if (useEntry.getState().entry || resumeEntry()) typeIntoEntry(stamp)
  else {
    startEntry({ text: stamp })
    focusGrid()
  }
}
