import { CompoundFile } from '../packages/engine/src/cfb/index.ts'
import { bookWith, fileWithRecords } from '../packages/engine/test/support/books.ts'
import { dialog, downloadBook, expect, expectToast, openBytes, test } from './support/app.ts'

test('a signed workbook with a password to modify refuses edits until it is given, and then loses its signature', async ({
  page,
}) => {
  // FileSharing, with the hash of "password".
  const sharing = { id: 0x5b, data: Uint8Array.of(1, 0, 0xaf, 0x83, 1, 0, 0, 65) }
  const reserved = fileWithRecords(bookWith([['old']]).book, (record) =>
    record.id === 0x5c ? [record, sharing] : record,
  )
  const file = CompoundFile.open(reserved)
  file.root.createStream('_signatures')
  await page.goto('/')
  await openBytes(page, file.save())
  const notice = (text: RegExp) => page.getByRole('status').filter({ hasText: text })
  await expect(notice(/is digitally signed/)).toBeVisible()

  await page.keyboard.press('x')
  await expectToast(page, /open read-only/)
  await page.keyboard.press('Delete')
  await notice(/reserved changes/)
    .getByRole('button', { name: 'Edit anyway' })
    .click()
  const asking = dialog(page, 'Password to modify')
  await asking.getByLabel('Password', { exact: true }).fill('wrong')
  await page.keyboard.press('Enter')
  await expect(asking).toContainText('That is not the password.')
  await asking.getByLabel('Password', { exact: true }).fill('password')
  await page.keyboard.press('Enter')
  await expect(notice(/reserved changes/)).toBeHidden()

  await page.keyboard.press('ArrowDown')
  await page.keyboard.type('new\n')
  await expect(notice(/saved without one/)).toBeVisible()
  const saved = await downloadBook(page)
  const values = [...saved.sheets[0].cells()].map(({ value }) => value)
  expect([values, saved.isSigned, saved.protection.writeReserved]).toEqual([['old', 'new'], false, true])
})
