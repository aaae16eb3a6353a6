import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { modelOf } from '../../src/api/sheet.ts'
import { ConditionalLooks } from '../../src/formula/rules/conditional-looks.ts'
import { type NewConditionalFormat, rangeName, type Sheet, type ValidationRule, Workbook } from '../../src/index.ts'
import { bookWith, plainBiff8Names, recordsOf, refusal, reopened, withRecords } from '../support/books.ts'
import { corpusBytes, lacks, libreOffice, lint, writeScratch } from '../support/outside.ts'
import { put } from './support.ts'

const RED = { fill: { pattern: 'solid', color: '#FF0000' } } as const
const when = (formula: string): NewConditionalFormat => ({ kind: 'formula', formula, format: RED })
const column = (...values: (number | string)[]) => bookWith(values.map((value) => [value]))
const rowsWithLooks = (sheet: Sheet, range = 'A1:A20') =>
  sheet.conditionalFormats
    .looksIn(range)
    .map(({ row }) => row)
    .sort((a, b) => a - b)
const listed = (rules: readonly { ranges; formulas? }[]) =>
  rules.map(({ ranges, formulas }) => `${ranges.map(rangeName)} ${formulas ?? ''}`).sort()
const formatsOf = (sheet: Sheet) => listed(sheet.conditionalFormats.all())

describe('conditional formats', () => {
  it.each([
    ['between', ['3', '1'], [0, 1, 2]],
    ['notBetween', ['1', '2'], [2, 3, 5]],
    ['=', ['"X"'], [3]],
    ['<', ['A2'], [0, 1, 2]],
    ['<=', ['0'], [5]],
  ] as const)('compare a cell: %s %s', (operator, formulas, rows) => {
    const { sheet } = column(1, 2, 3, 'x', '=1/0')
    sheet.conditionalFormats.add(operator === '<' ? 'A1:A5' : 'A1:A6', {
      kind: 'value',
      operator,
      formulas,
      format: RED,
    })
    expect(rowsWithLooks(sheet)).toEqual(rows)
  })

  it('follow edits and undo, on other sheets too', () => {
    const { book, sheet } = column(1, 5)
    const other = book.addSheet('Limits')
    book.names.define('Limit', '=Limits!$A$1')
    sheet.conditionalFormats.add('A1:A2', when('=A1>Limit'))
    expect(rowsWithLooks(sheet)).toEqual([0, 1])
    other.setValue(0, 0, 3)
    expect(rowsWithLooks(sheet)).toEqual([1])
    book.undo()
    expect(rowsWithLooks(sheet)).toEqual([0, 1])
  })

  it('keep every property through a save, and stop at the first of the old rules that holds', () => {
    const { book, sheet } = column(1)
    const format = {
      ...RED,
      formatString: '0.0 "€"',
      font: { weight: 700, underline: 'double', color: '#0000FF', options: { italic: true, struckOut: false } },
      borders: { top: { style: 'dashed', color: '#008000' } },
    } as const
    sheet.conditionalFormats.add('A1', when('=FALSE'))
    sheet.conditionalFormats.add('A1', { kind: 'formula', formula: '=TRUE', format })
    sheet.conditionalFormats.add('A1', {
      kind: 'formula',
      formula: '=TRUE',
      format: { borders: { left: { style: 'thin' } } },
    })
    sheet.conditionalFormats.add('A1', when('=1'))
    const [saved] = reopened(book).sheets
    expect(saved.conditionalFormats.all()).toHaveLength(4)
    expect(saved.conditionalFormats.looksIn('A1')).toEqual([{ row: 0, col: 0, format }])
  })

  it('draw scales, bars and icons together', () => {
    const { book, sheet } = column(0, 10, 15, 20, 100, 'text')
    sheet.conditionalFormats.add('A1:A6', { kind: 'colorScale', colors: ['#000000', '#FFFFFF', '#FF0000'] })
    sheet.conditionalFormats.add('A1:A6', { kind: 'dataBar', color: '#123456' })
    sheet.conditionalFormats.add('A1:A6', { kind: 'icons', icons: '5Quarters' })
    const looks = reopened(book).sheets[0].conditionalFormats.looksIn('A1:A6')
    expect(looks.map(({ format }) => format.fill.color)).toEqual([
      '#000000',
      '#AAAAAA',
      '#FFFFFF',
      '#FFF0F0',
      '#FF0000',
    ])
    expect(looks.map(({ bar }) => Math.round(bar.length * 100))).toEqual([10, 18, 22, 26, 90])
    expect(looks.map(({ icon }) => icon.index)).toEqual([0, 0, 0, 1, 4])
  })

  it('refuse what makes no sense', () => {
    const { sheet } = column()
    const add = (rule: object) => refusal(() => sheet.conditionalFormats.add('A1', rule as NewConditionalFormat))
    const odd = [
      { kind: 'glow' },
      { kind: 'icons' },
      { kind: 'colorScale', colors: ['#000000'] },
      { kind: 'value', operator: 'between', formulas: ['1'] },
    ]
    expect(odd.map(add)).toEqual(odd.map(() => 'invalid-argument'))
    expect(add(when('=1+'))).toBe('invalid-formula')
  })

  it('are kept, and refuse to be moved, when a record is cut short', () => {
    const { book, sheet } = column(1)
    sheet.conditionalFormats.add('A1', when('=A1>0'))
    const damaged = withRecords(book, (record) =>
      record.id === 0x1b1 ? { ...record, data: record.data.subarray(0, 18) } : record,
    )
    expect(rowsWithLooks(damaged.sheets[0])).toEqual([])
    expect(refusal(() => damaged.sheets[0].insertRows(0))).toBe('cannot-adjust')
  })
})

describe('rules follow their cells', () => {
  it.each<[string, string, string, (sheet: Sheet) => void, string[]]>([
    ['rows inserted above', 'B2:B4', '=B2>$D$1', (sheet) => sheet.insertRows(0, 2), ['B4:B6 =B4>$D$3']],
    ['rows inserted within', 'B2:B4', '=B2>0', (sheet) => sheet.insertRows(2), ['B2:B5 =B2>0']],
    ['rows inserted just below', 'B2:B4', '=B2>0', (sheet) => sheet.insertRows(4), ['B2:B5 =B2>0']],
    ['a column inserted before what they read', 'B2:B4', '=D2', (sheet) => sheet.insertColumns(2), ['B2:C4 =E2']],
    [
      'a row inserted between neighbours',
      'B2:B5',
      '=B2>B1',
      (sheet) => sheet.insertRows(3),
      ['B2:B4,B6 =B2>B1', 'B5 =B5>B3'],
    ],
    ['their first row deleted', 'B2:B4', '=A2', (sheet) => sheet.deleteRows(1), ['B2:B3 =A2']],
    ['what they read deleted', 'B2:B4', '=A2', (sheet) => sheet.deleteColumns(0), ['A2:A4 =#REF!']],
    ['all their cells deleted', 'B2:B4', '=A2', (sheet) => sheet.deleteRows(1, 3), []],
    ['rows deleted from a whole column', 'B:B', '=A1', (sheet) => sheet.deleteRows(3), ['B:B =A1']],
    ['a row inserted atop a whole column', 'B:B', '=A1', (sheet) => sheet.insertRows(0), ['B:B =A1']],
    ['some cells shifted', 'B2:C2', '=B2', (sheet) => sheet.insertCells('C1', 'down'), ['B2,C3 =B2']],
    [
      'a cell cut and pasted',
      'B2:B3',
      '=A2',
      (sheet) => sheet.range('B3').moveTo(sheet.range('E9')),
      ['B2 =A2', 'E9 =A3'],
    ],
    ['a copy', 'B2', '=A2', (sheet) => sheet.range('B2:B3').copyTo(sheet.range('D2:D5')), ['B2,D2,D4 =A2']],
    ['a paste over them', 'B2:B4', '=A2', (sheet) => sheet.range('Z1').copyTo(sheet.range('B3')), ['B2,B4 =A2']],
    ['a fill', 'B2', '=A2', (sheet) => sheet.range('B2:B900').fill('down'), ['B2:B900 =A2']],
    ['a clear', 'B2:B4', '=A2', (sheet) => sheet.range('B2').clear('all'), ['B3:B4 =A3']],
  ])('through %s', (_, range, formula, edit, expected) => {
    const { book, sheet } = bookWith()
    sheet.conditionalFormats.add(range, when(formula))
    sheet.validation.set(range, { type: 'custom', formulas: [formula] })
    const before = formatsOf(sheet)
    edit(sheet)
    const [saved] = reopened(book).sheets
    expect([formatsOf(saved), listed(saved.validation.all())]).toEqual([expected, expected])
    book.undo()
    expect(formatsOf(sheet)).toEqual(before)
  })

  it('to another sheet, where they replace those that were there', () => {
    const { book, sheet } = bookWith()
    const other = book.addSheet('Other', 0)
    sheet.conditionalFormats.add('A1:A2', when('=A1>1'))
    other.conditionalFormats.add('C3:C4', when('=C3>2'))
    sheet.range('A2').moveTo(other.range('C3'))
    expect([formatsOf(sheet), formatsOf(other)]).toEqual([['A1 =A1>1'], ['C3 =C3>1', 'C4 =C4>2']])
  })

  it('and a list follows its items on another sheet', () => {
    const { book, sheet } = bookWith()
    const lists = book.addSheet('Lists')
    sheet.validation.set('A1', { type: 'list', formulas: ['=Lists!$A$1:$A$3'] })
    lists.insertRows(1)
    expect(sheet.validation.get(0, 0).formulas).toEqual(['=Lists!$A$1:$A$4'])
  })

  it('in more pieces than one record holds', () => {
    const { book, sheet } = bookWith()
    sheet.conditionalFormats.add('A1', when('=TRUE'))
    sheet.validation.set('A1', { type: 'any' })
    sheet.range('A1:A2').copyTo(sheet.range('A1:A2400'))
    const [saved] = reopened(book).sheets
    expect(saved.conditionalFormats.looksIn('A1:A2400')).toHaveLength(1200)
    expect(saved.validation.all().map(({ ranges }) => ranges.length)).toEqual([432, 432, 336])
  })
})

describe('validation', () => {
  it.each<[ValidationRule, (number | string | boolean)[], (number | string | boolean)[]]>([
    [{ type: 'whole', formulas: ['1', '10'] }, [1, 10], [0, 1.5, '5', true]],
    [{ type: 'decimal', operator: '>', formulas: ['=$C$1'] }, [2.1], [2, 'x']],
    [{ type: 'decimal', operator: '>', formulas: ['=$Z$1'] }, [-1], []],
    [{ type: 'date', operator: '>=', formulas: ['=DATE(2020,1,1)'] }, [43_831], [43_830]],
    [{ type: 'time', formulas: ['0.25', '0.5'] }, [0.3], [0.6]],
    [{ type: 'textLength', operator: '<=', formulas: ['3'] }, ['abc', 123], ['abcd', 1234]],
    [{ type: 'list', items: ['Yes', ' No', '5'] }, ['Yes', 'No', 5], ['yes', 'Maybe']],
    [{ type: 'list', formulas: ['=$C$1:$C$3'] }, [2, 'RED'], ['Blue']],
    [{ type: 'list', formulas: ['=INDIRECT("C2")'] }, ['Red'], [2]],
    [{ type: 'custom', formulas: ['=COUNTIF($A$1:$C$2,A1)=1'] }, [3], [2, 'red']],
    [{ type: 'custom', formulas: ['=MyMacro(A1)'] }, [3], []],
    [{ type: 'whole', formulas: ['1', '2'], alert: false }, [9], []],
  ])('%j takes %j and not %j', (rule, good, bad) => {
    const { book, sheet: first } = bookWith([
      [null, null, 2],
      [null, null, 'Red'],
    ])
    first.validation.set('A1', rule)
    const [sheet] = reopened(book).sheets
    const passes = (value: number | string | boolean) => {
      put(sheet, { A1: value })
      return sheet.validation.check(0, 0) === undefined
    }
    expect([...good, ...bad].filter(passes)).toEqual(good)
  })

  it('keeps its words, and lists items as their cells show them', () => {
    const { book, sheet } = bookWith([
      ['x', 0.5],
      [null, null],
      [null, 'Ü'],
    ])
    sheet.setFormat('B1', { formatString: '0%' })
    const alert = { style: 'warning', title: 'Стоп', text: 'Not\nthat' } as const
    sheet.validation.set('A1', { type: 'list', formulas: ['=B1:B3'], hint: { title: '', text: 'Pick' }, alert })
    const { validation } = reopened(book).sheets[0]
    expect(validation.get(0, 0)).toMatchObject({ hint: { title: '', text: 'Pick' }, alert })
    expect(validation.check(0, 0)).toEqual(alert)
    expect(validation.choices(0, 0).map(({ text }) => text)).toEqual(['50%', 'Ü'])
  })
})

it.skipIf(lacks('xlscheck', 'libreoffice'))(
  'writes rules that other readers find on the moved cells',
  () => {
    const { book, sheet } = column(1)
    sheet.conditionalFormats.add('A1:A3', { kind: 'value', operator: '>', formulas: ['=$C$1'], format: RED })
    sheet.conditionalFormats.add('B1:B3', { kind: 'dataBar', color: '#123456' })
    sheet.validation.set('A1:A3', { type: 'list', items: ['a', 'b'], hint: { title: 'Hint', text: 'Pick' } })
    sheet.insertRows(0)
    expect(lint(book.save())).toEqual([])
    const xml = readFileSync(libreOffice('fods', [writeScratch(book.save())])[0], 'utf8')
    expect(xml).toMatch(/target-range-address="Sheet1.A2:Sheet1.A4">\s*<calcext:condition [^>]*value="&gt;\[.\$C\$2\]"/)
    expect(xml).toContain('cell-content-is-in-list(&quot;a&quot;;&quot;b&quot;)')
  },
  120_000,
)

describe.skipIf(lacks('corpus'))('the rules of the corpus', () => {
  const RULE_RECORDS = [0x1b0, 0x1b1, 0x879, 0x87a, 0x87b, 0x1be]
  const ruleRecords = (bytes: Uint8Array) => recordsOf(bytes).filter(({ id }) => RULE_RECORDS.includes(id))
  const looksOf = (sheet: Sheet, offset: number) =>
    sheet.conditionalFormats
      .looksIn({ top: offset, left: offset, bottom: 40 + offset, right: 20 + offset })
      .map((look) => ({ ...look, row: look.row - offset, col: look.col - offset }))
      .sort((a, b) => a.row - b.row || a.col - b.col)

  it('are all read, and look the same after a row and a column are inserted and the file is saved', () => {
    const names = plainBiff8Names().filter((name) => ruleRecords(corpusBytes(name)).length > 0)
    expect(names.length).toBeGreaterThan(30)
    for (const name of names) {
      const book = Workbook.open(corpusBytes(name))
      const sheets = book.sheets.filter(({ kind }) => kind === 'worksheet')
      expect(
        sheets.flatMap((sheet) => modelOf(sheet).damagedParts),
        name,
      ).toEqual([])
      const ruled = sheets
        .filter((sheet) => sheet.conditionalFormats.all().length + sheet.validation.all().length > 0)
        .slice(0, 20)
      if (corpusBytes(name).length > 500_000) continue
      book.recalculate()
      const before = ruled.map((sheet) => looksOf(sheet, 0))
      const refused = refusal(() =>
        book.transaction('Insert', () => {
          for (const sheet of ruled) {
            sheet.insertRows(0)
            sheet.insertColumns(0)
          }
        }),
      )
      if (refused) continue
      const saved = reopened(book)
      ruled.forEach((sheet, index) => {
        const again = saved.sheet(sheet.name)
        expect(again.conditionalFormats.all(), name).toEqual(sheet.conditionalFormats.all())
        expect(again.validation.all(), name).toEqual(sheet.validation.all())
        const dependsOnPlace = sheet.conditionalFormats
          .all()
          .some(({ formulas }) => /ROW\(|COLUMN\(|INDIRECT/.test(formulas.join()))
        if (!dependsOnPlace) expect(looksOf(again, 1), `${name} ${sheet.name}`).toEqual(before[index])
      })
    }
  }, 240_000)

  it('include the kinds of Excel 2007, which agree with the formulas stored for older versions', () => {
    const bytes = corpusBytes('sheetjs/2011-openpyxl_r_conditional-formatting.xlsx.xls')
    const kinds = new Set<string>()
    for (const file of [bytes, corpusBytes('poi/ConditionalFormattingSamples.xls')]) {
      for (const sheet of Workbook.open(file).sheets) {
        for (const block of modelOf(sheet).parts.conditionalFormats) {
          for (const rule of block.rules) {
            kinds.add(rule.condition.kind)
            if (
              !['rank', 'average', 'duplicate', 'unique'].includes(rule.condition.kind) ||
              !rule.formulas[0].tokens.length
            )
              continue
            const [own, standIn] = [rule, { ...rule, condition: { kind: 'formula' } } as const].map((each) => {
              modelOf(sheet).update({ conditionalFormats: [{ ...block, rules: [each] }] })
              return new ConditionalLooks(modelOf(sheet)).within(block.ranges[0])
            })
            expect(own).toEqual(standIn)
          }
        }
      }
    }
    expect([...kinds].sort()).toEqual([
      'average',
      'colorScale',
      'dataBar',
      'duplicate',
      'formula',
      'icons',
      'rank',
      'unique',
      'value',
    ])
  })
})
