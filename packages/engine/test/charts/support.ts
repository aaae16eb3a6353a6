import { type CellValue, type Sheet, type SheetChart, Workbook } from '../../src/index.ts'
import { fileWithRecords, recordsOf } from '../support/books.ts'

export const SALES = [
  ['Region', '2023', '2024'],
  ['North', 10, 14],
  ['South', 20, 18],
  ['East', 15, 25],
  ['West', 5, 9],
]

export function bookOf(rows: readonly (readonly CellValue[])[] = SALES) {
  const book = Workbook.create()
  const sheet = book.sheets[0] as Sheet
  sheet.range('A1').setValues(rows)
  return { book, sheet }
}

export const chartOn = (sheet: Sheet | undefined, place = 0) => sheet?.charts.all()[place] as SheetChart

export const reopened = (book: Workbook, sheet = 0) => chartOn(Workbook.open(book.save()).sheets[sheet])

type Raw = { id: number; data: Uint8Array }

/** The records of each chart in a file, from its BOF to its EOF. */
export function chartsIn(bytes: Uint8Array): Raw[][] {
  const charts: Raw[][] = []
  let isInside = false
  for (const record of recordsOf(bytes)) {
    if (record.id === 0x809 && record.data[2] === 0x20) {
      charts.push([])
      isInside = true
    }
    if (isInside) charts.at(-1)?.push(record)
    if (record.id === 0x0a) isInside = false
  }
  return charts
}

export const hex = ({ id, data }: Raw) => `${id.toString(16)}:${Buffer.from(data).toString('hex')}`

const NAMES: Record<number, string> = Object.fromEntries(
  `1002 Chart a0 Scl 1064 Growth 1032 Frame 1003 Series 1044 Props 1024 Default 1025 Text 1046 Used 1041 Parent 1063 Dat
  1051 Link 100d String 1006 Format 1045 ToGroup 104a ToParent 104b Trend 105b Error 1043 Exception 105f Shape 1007 Line
  100a Area 100b Slice 105d Smooth 1066 Gel 1009 Marker 100c Label 104f Pos 101d Axis 1035 Plot 1014 Group 1020 Categories
  1062 Dates 101f Values 104e Number 101e Tick 1026 Font 1021 Part 1017 Type 1018 Type 1019 Type 101a Type 101b Type
  103e Type 103f Type 1040 Type 1061 Type 1022 CrtLink 103a Deep 1015 Legend 101c Lines 103d Bar 1050 Runs 1027 Target`
    .split(/\s+/)
    .flatMap((word, at, all) => (at % 2 === 0 ? [[Number.parseInt(word, 16), all[at + 1]]] : [])),
)

/** What may stand between the Begin and End after each record, by [MS-XLS] 2.1.7.20.1, less what is newer than Excel 97. */
const GRAMMAR: Record<string, string> = {
  Chart: '(Scl )?(Growth )?(Frame )?(Series )*(Format )*Props (Default Text ){0,2}Used (Parent ){1,2}(Dat )?(Text )*',
  Frame: 'Line Area (Gel )?',
  Series: '(Link (String )?){4}(Format )*(ToGroup |ToParent (Trend |Error ))(Exception )*',
  Format: '(Shape )?(Line Area Slice )?(Smooth )?(Gel )?(Marker )?(Label )?',
  Text: 'Pos (Font )?(Runs )?Link (String )?(Frame )?(Target )?',
  Parent: '(Pos )?((Axis ){1,3}(Text ){0,3}(Plot Frame )?)?(Group ){1,4}',
  Axis: '(Categories (Dates )?|Values )?(Number )?(Tick )?(Font )?(Part Line ){0,4}(Area )?(Gel )?',
  Group: 'Type (CrtLink )?(Deep )?(Legend )?(Bar Bar )?(Lines Line ){0,4}(Default Text ){0,2}(Format )?',
  Legend: 'Pos Text (Frame )?',
}

/** Where a chart's records break the format's grammar, or name a series that is not there. */
export function chartFaults(records: Raw[]): string[] {
  const faults: string[] = []
  const word = (data: Uint8Array, at: number) => Buffer.from(data).readUInt16LE(at)
  const open = [{ name: '', children: '' }]
  const blocks: number[] = []
  const seriesCount = records.filter(({ id }) => id === 0x1003).length
  let [last, series, hasInfo] = ['', -1, false]
  for (const { id, data } of records) {
    const top = open.at(-1) as (typeof open)[number]
    if (id === 0x1033) open.push({ name: last, children: '' })
    else if (id === 0x1034) {
      open.pop()
      if (!new RegExp(`^${GRAMMAR[top.name] ?? '.*'}$`).test(top.children)) faults.push(`${top.name}: ${top.children}`)
    } else if (NAMES[id]) {
      last = NAMES[id]
      top.children += `${last} `
    }
    hasInfo ||= id === 0x850
    if (id === 0x1003) series++
    if (id === 0x852 && blocks.push(word(data, 4)) && !hasInfo) faults.push('a block before ChartFrtInfo')
    if (id === 0x852 && word(data, 4) === 12 && word(data, 8) !== series) faults.push('a block of another series')
    if (id === 0x853 && blocks.pop() !== word(data, 4)) faults.push('a block ends that did not start')
    if (id === 0x1006 && top.name === 'Series' && word(data, 2) !== series) faults.push('a format of another series')
    if (id === 0x1027 && word(data, 0) === 4 && word(data, 2) >= seriesCount) faults.push('a label of no series')
  }
  return blocks.length > 0 || open.length > 1 ? [...faults, 'something is left open'] : faults
}

/** The workbook's file, in which its last sheet is a chart sheet with the first chart of the others. */
export function withChartSheet(book: Workbook): Uint8Array {
  const [records = []] = chartsIn(book.save())
  const window = { id: 0x23e, data: new Uint8Array(10) }
  const count = book.sheets.length
  let [tabs, sheets] = [0, -1]
  return fileWithRecords(book, (record) => {
    if (record.id === 0x85 && ++tabs === count) record.data[5] = 2
    if (record.id === 0x809 && record.data[2] !== 0x20 && ++sheets === count) return records.toSpliced(-1, 0, window)
    return sheets === count ? [] : record
  })
}
