import { describe, expect, it } from 'vitest'
import { type Sheet, Workbook } from '../../src/index.ts'
import { recordsOf, refusal, reopened } from '../support/books.ts'
import { corpusBytes, diff, lacks, libreOffice, lint, python, writeScratch } from '../support/outside.ts'
import { FORM, formFile } from './control-fixtures.ts'
import { drawingFaults } from './drawing-faults.ts'
import { png } from './fixtures.ts'

const FILE = formFile()

function open(file = FILE) {
  const book = Workbook.open(file)
  const [sheet] = book.sheets
  return {
    book,
    sheet,
    controls: sheet.controls,
    get: (id: number) => sheet.controls.all().find((one) => one.id === id),
  }
}

const values = (sheet: Sheet) => Object.fromEntries(sheet.controls.all().map(({ id, value }) => [id, value]))
const columnA = (sheet: Sheet) => sheet.range('A1:A7').values().flat()

/** Without their cells, controls show what their own records hold. */
function storedValues(book: Workbook) {
  const [sheet] = reopened(book).sheets
  sheet.deleteColumns(0)
  return values(sheet)
}

const FILLED = {
  [FORM.agree]: true,
  [FORM.large]: true,
  [FORM.no]: true,
  [FORM.drink]: 2,
  [FORM.extras]: [1, 3],
  [FORM.count]: 7,
  [FORM.level]: 55,
  [FORM.day]: 3,
  [FORM.news]: true,
  [FORM.mail]: true,
  [FORM.urgent]: true,
  [FORM.name]: 'Zoë 日本, a longer name',
  [FORM.second]: 'Juice',
  [FORM.third]: 'Coffee',
}

function filled() {
  const form = open()
  for (const [id, value] of Object.entries(FILLED)) form.controls.set(Number(id), value)
  return form
}

describe('controls', () => {
  it('are read with their types, captions, cells and lists', () => {
    const { controls, get } = open()
    expect(
      controls
        .all()
        .map(({ type }) => type)
        .join(),
    ).toBe(
      'checkBox,optionButton,optionButton,optionButton,optionButton,dropDown,listBox,spinner,scrollBar,button,groupBox,' +
        'dropDown,checkBox,optionButton,optionButton,toggleButton,editBox,dropDown,listBox,activeX',
    )
    expect(get(FORM.large)).toMatchObject({
      caption: 'Large',
      group: [2, 3],
      linkedCell: { sheet: 'Sheet1', row: 1, col: 0 },
    })
    expect(get(FORM.count)).toMatchObject({ value: 1, range: { min: 1, max: 9, step: 2, page: 10 } })
    expect([get(FORM.drink).items, get(FORM.day).items]).toEqual([
      ['Tea', 'Coffee', 'Juice'],
      ['Mon', 'Tue', 'Wed'],
    ])
    expect(get(FORM.post)).toMatchObject({ activeX: true, caption: 'By post', value: true, group: [14, 15] })
    expect(get(FORM.name)).toMatchObject({
      value: 'Old name',
      look: { runs: [{ font: { name: 'Arial', height: 200 } }] },
    })
  })

  it('write their cells, recalculate, and keep their state in their own records', () => {
    const { book, sheet } = filled()
    expect(columnA(sheet)).toEqual([true, 2, 2, 7, true, FILLED[FORM.name], 'Coffee'])
    expect(sheet.cell(0, 2).value).toBe(70)
    expect(storedValues(book)).toMatchObject({ ...FILLED, [FORM.small]: false, [FORM.post]: false })
    expect(sheet.drawings.all()[0].content).toMatchObject({ checked: true })
    expect(drawingFaults(book.save())).toEqual([])
  })

  it('change in one step each, and in none if nothing changes', () => {
    const { book, controls, sheet } = open()
    const [before, file] = [values(sheet), book.save()]
    controls.set(FORM.mail, true)
    controls.set(FORM.mail, true)
    controls.set(FORM.agree, false)
    controls.set(FORM.large, false)
    book.undo()
    expect([values(sheet), book.undo()]).toEqual([before, false])
    expect(book.save()).toEqual(file)
  })

  it('follow their cells, wherever those go, and are saved so', () => {
    const { book, sheet, get } = open()
    sheet.range('A1').setValues([[{ code: '#N/A' }], [1], [99], [-4], [5], [12.5], ['Tea']])
    const expected = { 1: null, 2: true, 3: false, 6: 3, 8: 1, 13: true, 17: '12.5', 19: 'Tea' }
    expect(values(sheet)).toMatchObject(expected)
    expect(storedValues(book)).toMatchObject(expected)
    sheet.insertRows(1)
    sheet.setValue(1, 1, 'Water')
    expect(get(FORM.drink)).toMatchObject({
      items: ['Tea', 'Water', 'Coffee', 'Juice'],
      linkedCell: { row: 3 },
      value: 4,
    })
  })

  it('keep a choice when the cells of the list are deleted', () => {
    const { book, sheet } = filled()
    sheet.deleteColumns(1)
    expect(storedValues(book)[FORM.extras]).toEqual([1, 3])
  })

  it('refuse what they cannot hold', () => {
    const { book, controls } = open()
    const set = (id: number, value) => refusal(() => controls.set(id, value))
    const wrong = [
      set(FORM.agree, 1),
      set(FORM.drink, 'Beer'),
      set(FORM.send, true),
      set(FORM.name, 3),
      set(FORM.count, 1.5),
      set(99, true),
    ]
    expect(wrong).toEqual(Array(6).fill('invalid-argument'))
    expect([set(FORM.count, 10), set(FORM.drink, 4), set(FORM.extras, [0])]).toEqual(Array(3).fill('out-of-range'))
    expect([set(FORM.name, '日'.repeat(32_767)), book.undo()]).toEqual(['limit-exceeded', false])
  })

  it('get a new preview if they are ActiveX, and the old text leaves the file', () => {
    const { book } = filled()
    const saved = reopened(book)
    const previewOf = (id: number) =>
      saved.sheets[0].drawings.all().find((one) => one.id === id).content.preview.picture
    const text = Buffer.from(saved.sheets[0].drawings.metafile(previewOf(FORM.name)).bytes)
    expect(text.includes(FILLED[FORM.name], 0, 'utf16le')).toBe(true)
    expect([previewOf(FORM.calendar), previewOf(FORM.post) > 1]).toEqual([1, true])
    expect(Buffer.from(saved.storage.read(['Ctls'])).includes('Old name')).toBe(false)
  })

  it('keep the rings of option buttons closed through copying and deleting', () => {
    const { book, sheet, controls, get } = open()
    controls.set(FORM.small, true)
    const copy = sheet.drawings.copy(FORM.small, { top: 4, left: 4.2, bottom: 4.9, right: 5.5, follows: 'move' })
    expect(get(copy)).toMatchObject({ group: [2, 3, copy], value: false })
    sheet.drawings.remove(FORM.yes)
    const rings = recordsOf(book.save())
      .filter(({ id, data }) => id === 0x5d && data[4] === 12)
      .map(({ data }) => [data[6], data.at(-8), data.at(-6)])
    expect(rings).toEqual([
      [2, 3, 1],
      [3, copy, 0],
      [5, 5, 1],
      [copy, 2, 0],
    ])
  })

  it('give copies of ActiveX controls and embedded objects data of their own', () => {
    const { book, sheet, controls } = open()
    const copy = sheet.drawings.copy(FORM.urgent, 'L1:M2')
    sheet.drawings.copy(FORM.document, 'L4:M5')
    controls.set(FORM.urgent, true)
    const saved = reopened(book)
    expect(values(saved.sheets[0])).toMatchObject({ [FORM.urgent]: true, [copy]: false })
    expect(saved.storage.read(['MBD00001235', 'Contents'])).toEqual(saved.storage.read(['MBD00001234', 'Contents']))
  })

  it.skipIf(lacks('xlscheck'))('add no finding, and leave a file that disagrees with itself alone', () => {
    expect(lint(filled().book.save())).toEqual([])
    const cells = Workbook.open(FILE)
    cells.sheets[0].setValue(0, 0, true)
    const ticked = recordsOf(cells.save()).find(({ id }) => id === 0x5d).data
    const file = Buffer.from(FILE)
    file.set(ticked, file.indexOf(recordsOf(FILE).find(({ id }) => id === 0x5d).data))
    const { book, sheet } = open(new Uint8Array(file))
    sheet.setValue(9, 2, 1)
    expect(diff(new Uint8Array(file), book.save(), '0:C10')).toEqual([])
  })
})

/** The state of each control that LibreOffice found, and the first cell and the size of each picture named 'Picture …'. */
const STATES_IN_FODS = `
import json, sys
import xml.etree.ElementTree as tree
attributes = lambda element: {key.split('}')[-1]: value for key, value in element.attrib.items()}
def state(control):
    own = {attributes(each).get('property-name'): each for each in control.iterfind('{*}properties/*')}
    chosen = [int(attributes(each)['value']) + 1 for each in own.get('DefaultSelection', [])]
    chosen += [index + 1 for index, item in enumerate(control.iterfind('{*}option')) if 'selected' in attributes(item)]
    found = attributes(own['DefaultState']) if 'DefaultState' in own else attributes(control)
    return chosen or next((found[key] for key in ('state', 'selected', 'value') if key in found), '')
def pictures(root):
    row = 0
    for line in root.iterfind('{*}body/{*}spreadsheet/{*}table/{*}table-row'):
        col = 0
        for cell in line:
            for frame in map(attributes, cell.iterfind('{*}frame[{*}image]')):
                if frame.get('name', '').startswith('Picture'): yield [row, col, float(frame['height'][:-2]), float(frame['width'][:-2])]
            col += int(attributes(cell).get('number-columns-repeated', 1))
        row += int(attributes(line).get('number-rows-repeated', 1))
def read(root):
    return {'states': [state(each) for each in root.iterfind('.//{*}form/*') if not each.tag.endswith('properties')], 'pictures': list(pictures(root))}
print(json.dumps([read(tree.parse(path).getroot()) for path in json.load(sys.stdin)]))`

describe.skipIf(lacks('corpus', 'libreoffice'))('LibreOffice', () => {
  it('reads the new state of each kind of control, and pictures in their places', { timeout: 240_000 }, () => {
    const real = (name: string, value) => {
      const { book, controls } = open(corpusBytes(`poi/${name}.xls`))
      controls.set(controls.all().at(-1).id, value)
      return writeScratch(book.save(), `${name}.xls`)
    }
    const { book, sheet } = filled()
    // LibreOffice would take the states from the linked cells.
    sheet.deleteColumns(0)
    const picture = sheet.drawings.addPicture(Uint8Array.from(png([255, 0, 0])), 'A1')
    sheet.drawings.move(picture, { top: 24.5, left: 1.5, bottom: 27.5, right: 3.5, follows: 'moveAndSize' })
    sheet.drawings.copy(picture, { top: 30.5, left: 4.5, bottom: 31.5, right: 5.5, follows: 'moveAndSize' })
    const paths = [real('35564', true), real('39512', true), real('47701', 2), real('45538_form_Header', true)]
    const [form, ...others] = python(
      STATES_IN_FODS,
      libreOffice('fods', [writeScratch(book.save(), 'form.xls'), ...paths]),
    )
    // It ignores the stored choice of the last, an ActiveX list box that is filled from cells.
    // biome-ignore format: form controls, then ActiveX
    expect(form.states).toEqual([
      'checked', '', 'true', '', 'true', [2], [1, 3], '7', '55', '', '', [3],
      'checked', '', 'true', '1', FILLED[FORM.name], 'Juice', '',
    ])
    const [height, width] = form.pictures[1].slice(2)
    expect(form.pictures.map(([row, col, down, across]) => [row, col, down / height, across / width])).toEqual([
      [24, 1, expect.closeTo(3, 1), expect.closeTo(2, 1)],
      [30, 4, 1, 1],
    ])
    expect(others.map(({ states }) => states.at(-1))).toEqual(['checked', 'true', [2], 'checked'])
  })
})

describe('labels', () => {
  it('are the caption, the text beside a control, or its question and heading', () => {
    const { book, sheet, controls } = open()
    expect(controls.labels().get(FORM.agree)).toBe('I agree')
    sheet.drawings.setText(FORM.agree, '')
    sheet.drawings.move(FORM.agree, 'M40')
    sheet.setValue(39, 0, 'Do you smoke?')
    sheet.setValue(35, 12, 'No')
    expect(controls.labels().get(FORM.agree)).toBe('Do you smoke?: No')
    sheet.setValue(39, 13, 'Ms.')
    const earlier = reopened(book)
    controls.set(FORM.agree, true)
    expect(earlier.compare(book).filter(({ kind }) => kind === 'control')).toMatchObject([
      { subject: 'Ms.', after: 'on' },
    ])
    earlier.sheets[0].controls.set(FORM.agree, true)
    sheet.setValue(39, 13, 'Mrs.')
    expect(earlier.compare(book).map(({ kind }) => kind)).toEqual(['value'])
  })
})
