import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Workbook } from '@keepsheet/engine'
import { afterEach, expect, test, vi } from 'vitest'
import { bookWith } from '../../packages/engine/test/support/books.ts'
import { scratchFolder, writeScratch } from '../../packages/engine/test/support/outside.ts'
import { runCommand } from './commands.ts'

afterEach(() => vi.restoreAllMocks())

function run(command, ...args) {
  const lines = []
  for (const stream of ['log', 'error']) vi.spyOn(console, stream).mockImplementation((line) => lines.push(line))
  return { status: runCommand(command, args), text: lines.join('\n') }
}

const firstRow = (path, options = {}) => Workbook.open(readFileSync(path), options).sheets[0].range('1:1').values()[0]

test('convert goes on after a bad file, takes import options, and overwrites only when told to', () => {
  const [folder, out] = [scratchFolder(), scratchFolder()]
  writeScratch(new Uint8Array(600), 'a.xls', folder)
  writeScratch('1.234|x\n', 'b.v2.txt', folder)
  const args = [folder, '--to', 'xls', '--out', out, '--delimiter', '|', '--decimal-separator']
  expect(run('convert', ...args, ',')).toEqual({
    status: 1,
    text: expect.stringMatching(/\[1\/2].*a.xls failed: .*\[2\/2].*1 converted, 1 failed/s),
  })
  expect(run('convert', ...args, '.').text).toContain('exists. Use --force')
  expect(firstRow(join(out, 'b.v2.xls'))).toEqual([1234, 'x'])
  run('convert', ...args, '.', '--force')
  expect([readdirSync(out), firstRow(join(out, 'b.v2.xls'))]).toEqual([['b.v2.xls'], [1.234, 'x']])
})

test('even --force overwrites neither an input nor what the same run wrote', () => {
  const [folder, out] = [scratchFolder(), scratchFolder()]
  const files = [writeScratch('one', 'a.txt', folder), writeScratch('two', 'a.xls', folder)]
  expect(run('convert', ...files, '--to', 'xls', '--out', folder, '--force').text).toContain('0 converted, 2 failed')
  expect(run('convert', ...files, '--to', 'xls', '--out', out, '--force').text).toContain('was just written')
  expect([readFileSync(files[1], 'utf8'), firstRow(join(out, 'a.xls'))]).toEqual(['two', ['one']])
})

test('a password stays on, unless --decrypt is given; each visible sheet becomes a CSV file', () => {
  const { book } = bookWith([['secret']])
  book.addSheet('a|b').setValue(0, 0, 2)
  book.addSheet('Hidden').setValue(0, 0, 3)
  book.sheets[2].setVisibility('hidden')
  book.setPassword('pässword')
  const out = scratchFolder()
  const args = [writeScratch(book.save()), '--out', out]
  expect(run('convert', ...args, '--to', 'xls').text).toContain('KEEPSHEET_PASSWORD')
  args.push('--password-file', writeScratch('pässword\r\n', 'password.txt'))
  expect(run('convert', ...args, '--to', 'xls').status).toBe(0)
  expect(() => firstRow(join(out, 'book.xls'))).toThrow(/password/)
  expect(run('convert', ...args, '--to', 'csv').text).toContain('--decrypt')
  expect(run('convert', ...args, '--to', 'csv', '--decrypt')).toEqual({
    status: 0,
    text: expect.stringContaining('"Hidden" was left out'),
  })
  expect(readdirSync(out).sort()).toEqual(['book - a_b.csv', 'book.csv', 'book.xls'])
  expect(run('convert', ...args, '--to', 'xlsx').text).toContain('--decrypt')
  expect(run('convert', ...args, '--to', 'xlsx', '--decrypt').status).toBe(0)
  expect(firstRow(join(out, 'book.xlsx'))).toEqual(['secret'])
})

test('diff has the exit statuses of diff, prints JSON, and keeps text from steering the terminal', () => {
  const [earlier, later] = [[[7]], [['7\x1b[2J']]].map((rows) => writeScratch(bookWith(rows).book.save()))
  expect(run('diff', earlier, earlier)).toEqual({ status: 0, text: '' })
  expect(run('diff', earlier, later)).toEqual({ status: 1, text: 'Sheet1!A1  Value: 7 -> "7\\x1b[2J"' })
  expect(JSON.parse(run('diff', earlier, later, '--json').text)).toMatchObject([{ kind: 'value', before: 7 }])
  expect(run('diff', earlier, 'missing.xls')).toEqual({
    status: 2,
    text: expect.stringContaining('missing.xls: There is no such file'),
  })
})

test.each([
  [['--to', 'pdf', '--out', 'x'], '--to takes'],
  [['--to', 'xls'], '--out must'],
  [['--to', 'xls', '--out', 'x', '--date-order', 'day'], 'date order'],
])('convert %j is a mistake in the arguments', (args, text) => {
  expect(run('convert', 'a.xls', ...args)).toEqual({ status: 2, text: expect.stringContaining(text) })
})
