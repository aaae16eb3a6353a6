import { describe, expect, test } from 'vitest'
import { Workbook } from '../../src/index.ts'
import { corpusBytes, lacks, python, scratchFolder, writeScratch } from '../support/outside.ts'

/** The command line cannot give a password, so LibreOffice is driven through a pipe of its own. */
const READ_VALUES = `
import json, os, subprocess, sys, time, uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
profile, jobs = json.load(sys.stdin)
pipe = f"pipe,name=keepsheet{os.getpid()};urp;"
office = subprocess.Popen(["soffice", "--headless", f"--accept={pipe}", f"-env:UserInstallation=file://{profile}"],
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
context = None
while context is None and office.poll() is None:
    try: context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
    except NoConnectException: time.sleep(0.2)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)

def used_cells(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(True)
    return cursor.getDataArray()

def read(path, password):
    options = (PropertyValue(Name="Hidden", Value=True), PropertyValue(Name="Password", Value=password))
    book = desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_blank", 0, options)
    if book is None: return None
    sheets = {sheet.Name: {"cells": used_cells(sheet), "pivots": sheet.DataPilotTables.ElementNames} for sheet in book.Sheets}
    book.close(True)
    return sheets

try: json.dump([read(*job) for job in jobs], sys.stdout)
finally:
    desktop.terminate()
    office.wait()`

const ENCRYPTED = [
  ['poi/xor-encryption-abc.xls', 'abc'],
  ['poi/password.xls', 'password'],
  ['poi/35897-type4.xls', 'freedom'],
]

describe.skipIf(lacks('corpus', 'libreoffice', 'uno'))('LibreOffice', () => {
  test('reads the same values after a save under the old password or a new one', () => {
    const pairs = ENCRYPTED.map(([name, password]) => {
      const original = corpusBytes(name)
      return { original, saved: Workbook.open(original, { password }).save(), password }
    })
    // LibreOffice cannot open this one as Excel 2002 wrote it, so its twin stands in as the original.
    const weak = Workbook.open(corpusBytes('sheetjs/password_2002_40_basecrypto.xls'), { password: 'password' })
    pairs.push({
      original: corpusBytes('sheetjs/password_2002_40_972000.xls'),
      saved: weak.save(),
      password: 'password',
    })
    const withPivots = corpusBytes('sheetjs/pivot_table_test.xls')
    const book = Workbook.open(withPivots)
    book.setPassword('Nouveau é')
    pairs.push({ original: withPivots, saved: book.save(), password: 'Nouveau é' })

    const jobs = pairs.flatMap(({ original, saved, password }) =>
      [original, saved].map((bytes) => [writeScratch(bytes), password]),
    )
    const [withWrongPassword, ...read] = python(READ_VALUES, [scratchFolder(), [[jobs.at(-1)[0], 'wrong'], ...jobs]])
    expect(withWrongPassword).toBeNull()
    expect(read).not.toContain(null)
    expect(read.filter((_, index) => index % 2 === 1)).toEqual(read.filter((_, index) => index % 2 === 0))
    expect(Object.values(read.at(-1)).flatMap(({ pivots }) => pivots)).not.toEqual([])
  })
})
