/** A day of the calendar. Months and days count from 1; serial 0 of the 1900 system is Excel's "January 0". */
export interface CalendarDate {
  readonly year: number
  readonly month: number
  readonly day: number
}

interface ClockTime {
  readonly hour: number
  readonly minute: number
  readonly second: number
}

export const SECONDS_PER_DAY = 86_400
const MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000
const UNIX_EPOCH = 25_569
/** The 1900 system has a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60
const LAST_DAY = 2_958_465

/** What to add to a serial to get the same day's serial in the 1900 system. */
export const epochOffset = (date1904: boolean): number => (date1904 ? 1462 : 0)

/** Whether a serial falls between the system's first day and the end of 9999. */
export function isDateSerial(serial: number, date1904: boolean): boolean {
  return serial >= 0 && serial + epochOffset(date1904) < LAST_DAY + 1
}

/** Months and days out of range carry over, as in DATE(). The result may fail `isDateSerial`. */
export function serialFromDate(year: number, month: number, day: number, date1904: boolean): number {
  const first = new Date(0).setUTCFullYear(year, month - 1, 1) / MILLISECONDS_PER_DAY + UNIX_EPOCH
  return (first > FALSE_LEAP_DAY ? first : first - 1) + day - 1 - epochOffset(date1904)
}

/** The day that a serial falls on; its fraction is ignored. */
export function dateFromSerial(serial: number, date1904: boolean): CalendarDate {
  const days = Math.floor(serial) + epochOffset(date1904)
  if (days === 0) return { year: 1900, month: 1, day: 0 }
  if (days === FALSE_LEAP_DAY) return { year: 1900, month: 2, day: 29 }
  const date = new Date(((days < FALSE_LEAP_DAY ? days + 1 : days) - UNIX_EPOCH) * MILLISECONDS_PER_DAY)
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
}

export function serialFromTime(hour: number, minute: number, second: number): number {
  return (hour * 3600 + minute * 60 + second) / SECONDS_PER_DAY
}

/** The time of day of a serial, to the nearest second. */
export function timeFromSerial(serial: number): ClockTime {
  const seconds = Math.round((serial - Math.floor(serial)) * SECONDS_PER_DAY) % SECONDS_PER_DAY
  return { hour: Math.floor(seconds / 3600), minute: Math.floor(seconds / 60) % 60, second: seconds % 60 }
}

/** The serial of a moment, as the local clock shows it. */
export function serialFromMoment(moment: Date, date1904: boolean): number {
  const local = moment.getTime() - moment.getTimezoneOffset() * 60_000
  return local / MILLISECONDS_PER_DAY + UNIX_EPOCH - epochOffset(date1904)
}

/** 0 is Sunday. */
export function weekdayOf(serial: number, date1904: boolean): number {
  return (Math.floor(serial) + epochOffset(date1904) + 6) % 7
}

export function daysInMonth(year: number, month: number): number {
  return serialFromDate(year, month + 1, 1, false) - serialFromDate(year, month, 1, false)
}

/** The same day some months on, or that month's last day if it is shorter. The time of day is dropped. */
export function addMonths(serial: number, months: number, date1904: boolean): number {
  const { year, month, day } = dateFromSerial(serial, date1904)
  return serialFromDate(year, month + months, Math.min(day, daysInMonth(year, month + months)), date1904)
}

/** The serial of a Date as it reads in UTC. The result may fail `isDateSerial`. */
export function serialFromUtc(date: Date, date1904: boolean): number {
  const days = Math.floor(date.getTime() / MILLISECONDS_PER_DAY)
  const serial = days + UNIX_EPOCH
  const time = (date.getTime() - days * MILLISECONDS_PER_DAY) / MILLISECONDS_PER_DAY
  return (serial > FALSE_LEAP_DAY ? serial : serial - 1) - epochOffset(date1904) + time
}

/** The Date that reads in UTC as the serial does, to the millisecond. 29 February 1900 becomes 1 March. */
export function utcFromSerial(serial: number, date1904: boolean): Date {
  const whole = Math.floor(serial) + epochOffset(date1904)
  const days = (whole > FALSE_LEAP_DAY ? whole : whole + 1) - UNIX_EPOCH
  return new Date(days * MILLISECONDS_PER_DAY + Math.round((serial % 1) * MILLISECONDS_PER_DAY))
}
