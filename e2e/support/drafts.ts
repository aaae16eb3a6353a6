import type { Locator, Page } from '@playwright/test'
import { Workbook } from '../../packages/engine/src/index.ts'
import { opening } from './app.ts'

export const drafts = (page: Page): Locator => page.getByRole('region', { name: 'Unsaved work' }).getByRole('listitem')

export const restore = (page: Page, name = ''): Promise<void> =>
  opening(page, () => drafts(page).filter({ hasText: name }).getByRole('button', { name: 'Restore' }).click())

/** One part of every draft in the browser's store. Bytes come as a string with a character for each. */
function stored(page: Page, part: 'bytes' | 'entries'): Promise<unknown[]> {
  return page.evaluate(async (part) => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)))
    if ((await indexedDB.databases()).length === 0) return []
    const database = await result(indexedDB.open('keepsheet'))
    const keys = IDBKeyRange.bound([part], [part, []])
    const values = await result(database.transaction('drafts').objectStore('drafts').getAll(keys))
    database.close()
    const spelled = (_: string, value: unknown) =>
      value instanceof Uint8Array || value instanceof ArrayBuffer
        ? Array.from(new Uint8Array(value), (byte) => String.fromCharCode(byte)).join('')
        : value
    return JSON.parse(JSON.stringify(values, spelled))
  }, part)
}

export const storedEntries = (page: Page): Promise<unknown[]> => stored(page, 'entries')

export const storedFiles = async (page: Page): Promise<Buffer[]> =>
  (await stored(page, 'bytes')).map((bytes) => Buffer.from(bytes as string, 'latin1'))

/** A1 of each stored file. */
export const storedValues = async (page: Page): Promise<unknown[]> =>
  (await storedFiles(page)).map((file) => Workbook.open(file).activeSheet.cell(0, 0).value).sort()

/** Puts records in the store as they are, but for bytes, which are given as an array of numbers. */
export function storeRecords(page: Page, records: [key: string[], value: unknown][]): Promise<unknown> {
  return page.evaluate((records) => {
    const request = indexedDB.open('keepsheet')
    request.onupgradeneeded = () => request.result.createObjectStore('drafts')
    return new Promise((resolve) => {
      request.onsuccess = () => {
        const store = request.result.transaction('drafts', 'readwrite').objectStore('drafts')
        for (const [key, value] of records)
          store.put(key[0] === 'bytes' ? new Uint8Array(value as number[]) : value, key)
        store.transaction.oncomplete = () => resolve(undefined)
      }
    })
  }, records)
}
