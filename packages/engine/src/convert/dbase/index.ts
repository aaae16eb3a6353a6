import { ByteWriter, u8 } from '../../binary/bytes.ts'
import { type Decode, decoderFor, UTF_8 } from '../../model/conversion/code-pages.ts'
import type { Conversion } from '../../model/conversion/conversion.ts'
import type { ImportChoices, ImportOptions } from '../../model/conversion/notices.ts'
import { daysInMonth, SECONDS_PER_DAY, serialFromDate } from '../../model/dates.ts'
import { FormatStrings } from '../../model/format.ts'
import type { CellValue } from '../../model/value.ts'
import { chooseCodePage } from '../decode-text.ts'
import { checkLimit } from '../limits.ts'
import { SpillingSheet } from '../spilling-sheet.ts'
import { type DbaseField, type DbaseHeader, readDbaseHeader } from './header.ts'

const DELETED = 0x2a
const END_OF_FILE = 0x1a
const NULL_FLAGS = '0'
const SAMPLE_SIZE = 65_536
const MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000
/** The Julian day, and the day counted from 1 January of the year 1, of serial 0 for dates from March 1900 on. */
const [JULIAN_EPOCH, COMMON_ERA_EPOCH] = [2_415_019, 693_594]

const isMemo = ({ type, size }: DbaseField): boolean => 'MGPW'.includes(type) || (type === 'B' && size !== 8)
const hasLengthByte = ({ type }: DbaseField): boolean => type === 'V' || type === 'Q'

/** A day before 1900, which no cell can hold as a date, becomes text. */
function readDate(text: string): CellValue {
  const [year = 0, month = 0, day = 0] = /^(\d{4})([ \d]\d)([ \d]\d)$/.exec(text)?.slice(1).map(Number) ?? []
  if (/^[ 0]*$/.test(text)) return null
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return text
  return year < 1900 ? text.replace(/(....)(..)/, '$1-$2-') : serialFromDate(year, month, day, false)
}

/** A number that does not fit its field is stored as asterisks, and stays so. */
function readDecimal(text: string): CellValue {
  const digits = text.trim()
  if (/^[.,]?$/.test(digits)) return null
  const number = Number(digits.replace(',', '.'))
  return Number.isFinite(number) && !/^-?\d{16,}$/.test(digits) ? number + 0 : digits
}

/** dBase 7's numbers are big-endian with the sign bit flipped, and a negative double has all its bits flipped. */
function readSortable(bytes: Uint8Array): number {
  const isNegativeDouble = bytes.length === 8 && u8(bytes, 0) < 0x80
  const plain = Uint8Array.from(bytes, (byte, at) => byte ^ (isNegativeDouble ? 0xff : at === 0 ? 0x80 : 0))
  return bytes.length === 8 ? new DataView(plain.buffer).getFloat64(0) : new DataView(plain.buffer).getInt32(0)
}

/** Undefined for a field that is stored as text. */
function readBinary({ type }: DbaseField, bytes: Uint8Array, isLevel7: boolean): CellValue | undefined {
  if (!(bytes.length === 4 ? 'I+' : bytes.length === 8 ? 'BOYT@' : '').includes(type)) return undefined
  const isUnset = (isLevel7 || type === 'T' || type === '@') && bytes.every((byte) => byte === 0 || byte === 0x20)
  if (isUnset) return null
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (isLevel7 && type === '@') return Math.abs(view.getFloat64(0)) / MILLISECONDS_PER_DAY - COMMON_ERA_EPOCH
  if (isLevel7) return readSortable(bytes)
  if (bytes.length === 4) return view.getInt32(0, true)
  if (type === 'Y') return Number(view.getBigInt64(0, true)) / 10_000
  if (type === 'B' || type === 'O') return view.getFloat64(0, true)
  return view.getInt32(0, true) - JULIAN_EPOCH + view.getInt32(4, true) / MILLISECONDS_PER_DAY
}

function readText({ type }: DbaseField, padded: string): CellValue {
  const text = (padded.includes('\0') ? padded.slice(0, padded.indexOf('\0')) : padded).trimEnd()
  if (type === 'N' || type === 'F') return readDecimal(text)
  if (type === 'D') return readDate(text)
  if (type === 'L') return /[TY]/i.test(text) ? true : /[FN]/i.test(text) ? false : null
  return text || null
}

function formatStringOf({ type, decimals }: DbaseField): string | undefined {
  if (type === 'D') return FormatStrings.date
  if (type === 'T' || type === '@') return FormatStrings.dateTime
  if (type === 'Y') return '#,##0.00##'
  if (type === 'N' || type === 'F') return decimals > 0 ? `0.${'0'.repeat(Math.min(decimals, 15))}` : '0'
  return undefined
}

/** A record's values. Visual FoxPro's null flags have a bit for each text that is short, and each value that is null. */
function readRecord(record: Uint8Array, { fields, isLevel7 }: DbaseHeader, decode: Decode): CellValue[] {
  const flagsAt = fields.find(({ type }) => type === NULL_FLAGS)?.offset
  let bit = -1
  const nextFlag = (): boolean => flagsAt !== undefined && ((u8(record, flagsAt + (++bit >> 3)) >> (bit & 7)) & 1) === 1
  return fields.map((field) => {
    const whole = record.subarray(field.offset, field.offset + field.size)
    const bytes = hasLengthByte(field) && nextFlag() ? whole.subarray(0, whole.at(-1)) : whole
    if ((field.isNullable && nextFlag()) || isMemo(field)) return null
    const binary = readBinary(field, bytes, isLevel7)
    return binary === undefined ? readText(field, decode(bytes)) : binary
  })
}

/** The names and texts that are not plain ASCII, to tell the code page by. */
function sampleText(records: Iterable<Uint8Array>, fields: readonly DbaseField[]): Uint8Array {
  const sample = new ByteWriter()
  for (const { name } of fields) sample.bytes(name).u8(0x20)
  const textFields = fields.filter(({ type }) => type === 'C' || type === 'V')
  for (const record of records) {
    if (sample.length > SAMPLE_SIZE) break
    for (const { offset, size } of textFields) {
      const text = record.subarray(offset, offset + size)
      if (text.some((byte) => byte >= 0x80)) sample.bytes(text).u8(0x20)
    }
  }
  return sample.finish()
}

/** Reads a table of dBase, FoxPro or Clipper as Excel does: the names of the fields, and a row for each record. */
export function importDbase(bytes: Uint8Array, conversion: Conversion, options: ImportOptions): ImportChoices {
  const header = readDbaseHeader(bytes) as DbaseHeader
  const { fields, recordsStart, recordSize, recordCount } = header
  const { notices } = conversion
  const present = Math.max(0, Math.floor((bytes.length - recordsStart) / recordSize))
  // A writer that streams its records may never come back to count them.
  const count = Math.min(present, recordCount || present)
  checkLimit('cells', count * fields.length)
  function* records(): Generator<Uint8Array> {
    for (let at = recordsStart; at < recordsStart + count * recordSize && bytes[at] !== END_OF_FILE; at += recordSize)
      yield bytes.subarray(at, at + recordSize)
  }
  const codePage = options.codePage ?? chooseCodePage(sampleText(records(), fields), header.codePage, notices)
  const decode = decoderFor(codePage ?? UTF_8)
  const sheet = new SpillingSheet(conversion, conversion.addSheet(undefined))
  const { defaultXf } = conversion.book.formats
  const columns = fields.flatMap((field, index) =>
    field.type === NULL_FLAGS
      ? []
      : { field, index, xf: conversion.withFormatString(defaultXf, formatStringOf(field)) },
  )
  columns.forEach(({ field }, col) => {
    const name = decode(field.name).trim()
    sheet.put(0, col, name, defaultXf)
    sheet.fit(col, name)
    if ('NFDT@Y'.includes(field.type)) sheet.fit(col, '', 'NF'.includes(field.type) ? field.size : 15)
    if (isMemo(field)) notices.changed('memo', name)
  })
  let row = 1
  for (const record of records()) {
    if (record[0] === DELETED) {
      notices.changed('deletedRecord')
      continue
    }
    const values = readRecord(record, header, decode)
    columns.forEach(({ index, xf }, col) => {
      const value = values[index] ?? null
      if (value !== null) sheet.put(row, col, value, xf)
      if (typeof value === 'string') sheet.fit(col, value)
    })
    row++
  }
  sheet.finish()
  notices.sheetDamage(sheet.first.sheet.name, { isComplete: present >= recordCount })
  return { codePage }
}
