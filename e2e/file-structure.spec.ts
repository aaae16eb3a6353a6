import type { Page } from '@playwright/test'
import { CompoundFile } from '../packages/engine/src/cfb/index.ts'
import {
  chooseFile,
  dialog,
  downloadBook,
  downloadFile,
  expect,
  expectAccessible,
  openBuilt,
  runMenu,
  test,
} from './support/app.ts'

const text = (value: string) => new TextEncoder().encode(value)
const item = (page: Page, name: string | RegExp) => page.getByRole('treeitem', { name })
const bytesView = (page: Page) => page.getByRole('region', { name: 'Bytes' })
const details = (page: Page) => page.getByRole('region', { name: 'Selected element' })
const press = (page: Page, name: string) =>
  page.getByRole('complementary').getByRole('button', { name, exact: true }).click()

async function giveName(page: Page, name: string): Promise<void> {
  await dialog(page).getByLabel('Name').fill(name)
  await page.keyboard.press('Enter')
}

test("a workbook's streams are shown, added, renamed and deleted, with undo", async ({ page }) => {
  await openBuilt(page, (book) => {
    book.storage.addStorage(['_VBA_PROJECT_CUR'])
    book.storage.addStream(['_VBA_PROJECT_CUR', 'PROJECT'], text('Module=Macros'))
  })
  await runMenu(page, 'File', 'File structure')
  await expect(details(page)).toContainText('00020820-0000-0000-C000-000000000046')

  await test.step('the Workbook stream is protected', async () => {
    await page.keyboard.press('ArrowDown')
    await expect(bytesView(page)).toContainText('00000000  09 08 10 00 00 06 05 00')
    for (const name of ['Rename', 'Delete'])
      await expect(page.getByRole('button', { name, exact: true })).toBeDisabled()
    await page.keyboard.press('Delete')
    await expectAccessible(page)
  })

  await test.step('adding', async () => {
    await press(page, 'Add storage')
    await giveName(page, 'a/b')
    await expect(dialog(page).getByRole('alert')).toContainText('cannot contain')
    await expectAccessible(page)
    await giveName(page, 'Notes')
    await expect(item(page, 'Notes')).toHaveAttribute('aria-selected', 'true')
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Add stream from a file')])
    await chooser.setFiles({ name: 'note.txt', mimeType: 'text/plain', buffer: Buffer.from('Hi <b>') })
    await dialog(page, 'Add stream').getByRole('button', { name: 'Add' }).click()
    await expect(bytesView(page)).toHaveText(/^00000000 {2}48 69 20 3C 62 3E +Hi <b>$/)
    expect(await downloadFile(page, () => press(page, 'Download stream'))).toEqual({
      name: 'note.txt',
      bytes: text('Hi <b>'),
    })
  })

  await test.step('renaming and folding from the keyboard', async () => {
    await page.getByRole('tree').press('F2')
    await giveName(page, '<i>first')
    await expect(item(page, '<i>first')).toHaveAttribute('aria-selected', 'true')
    await expect(page.getByRole('tree')).toBeFocused()
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.press('ArrowLeft')
    await expect(item(page, '<i>first')).toBeHidden()
  })

  await test.step('deleting what the workbook refers to warns first', async () => {
    await item(page, '_VBA_PROJECT_CUR').click()
    await press(page, 'Delete')
    await expect(dialog(page)).toContainText('The workbook refers to this (macros)')
    await dialog(page).getByRole('button', { name: 'Delete' }).click()
    await expect(item(page, /PROJECT/)).toHaveCount(0)
    await page.keyboard.press('ControlOrMeta+z')
    await expect(item(page, /PROJECT/)).toHaveCount(2)
  })

  const { root } = CompoundFile.open((await downloadFile(page)).bytes)
  expect(root.entries().map(({ name }) => name)).toEqual(['Notes', 'Workbook', '_VBA_PROJECT_CUR'])
  expect([root.streamAt('Notes/<i>first').read(), root.streamAt('_VBA_PROJECT_CUR/PROJECT').size]).toEqual([
    text('Hi <b>'),
    13,
  ])
})

test('properties are edited, and the others stay', async ({ page }) => {
  await openBuilt(page, (book) => book.properties.set({ title: 'Old title', author: 'Zoë' }))
  await runMenu(page, 'File', 'Properties')
  const properties = dialog(page, 'Properties')
  await expect(properties.getByLabel('Title')).toHaveValue('Old title')
  await expectAccessible(page)
  const typed = { title: '予算', subject: 'Costs', keywords: 'a, b', comments: 'One\nTwo' }
  for (const [label, value] of Object.entries(typed)) await properties.getByLabel(label).fill(value)
  await properties.getByRole('button', { name: 'OK' }).click()
  expect((await downloadBook(page)).properties.get()).toMatchObject({ ...typed, author: 'Zoë' })
  await page.keyboard.press('ControlOrMeta+z')
  await runMenu(page, 'File', 'Properties')
  await expect(properties.getByLabel('Title')).toHaveValue('Old title')
})

test('a compound file that is no workbook is explored, with only what is in view drawn', async ({ page }) => {
  const file = CompoundFile.create()
  const many = file.root.createStorage('Many streams')
  for (let index = 0; index < 3000; index++) many.createStream(`s${index}`)
  // More lines than the scroll bar has room for at their true height.
  const large = file.root.createStream('Large')
  for (const [at, word] of [
    [0x400000, 'middle'],
    [0x800000, 'the end'],
  ] as const) {
    large.seek(at)
    large.write(text(word))
  }
  await chooseFile(page, file.save(), 'other.bin')
  await dialog(page).getByRole('button', { name: 'Explore its structure' }).click()
  await expect(details(page)).toContainText('in 3,001 streams')
  await expect(page.getByRole('button', { name: 'Delete' })).toHaveCount(0)
  await page.getByRole('tree').press('End')
  await expect(item(page, 's2999')).toBeInViewport()
  expect(await page.getByRole('treeitem').count()).toBeLessThan(50)

  await page.keyboard.press('Home')
  await item(page, 'Large').click()
  await page.getByLabel('Go to offset').fill('400000')
  await expect(bytesView(page)).toHaveText(/^00400000 {2}6D 69 64 64 6C 65/)
  await bytesView(page).press('ArrowDown')
  await expect(bytesView(page)).toHaveText(/^00400010/)
  await bytesView(page).evaluate((view) => view.scrollTo(0, view.scrollHeight))
  await expect(bytesView(page).getByText('the end')).toBeInViewport({ ratio: 1 })
  expect(await bytesView(page).locator('.hex-text').count()).toBeLessThan(50)
})
