"""Reads a JSON list of [path, password] and prints each workbook's values as LibreOffice has them.

A workbook is a list of sheets, each a list of [row, column, value]; null if it does not open.
LibreOffice is driven through UNO, since its command line takes no password.
"""
import json
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

VALUES_AND_FORMULAS = 1 | 2 | 4 | 16


def connect(office: subprocess.Popen, address: str):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while office.poll() is None:
        try:
            context = resolver.resolve(f"uno:{address}StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.2)
    raise RuntimeError("LibreOffice did not start")


def for_json(value):
    return None if isinstance(value, float) and not math.isfinite(value) else value


def values_of(sheet) -> list:
    cells = []
    for area in sheet.queryContentCells(VALUES_AND_FORMULAS):
        corner = area.RangeAddress
        for row, line in enumerate(area.DataArray, corner.StartRow):
            cells += [[row, col, for_json(value)] for col, value in enumerate(line, corner.StartColumn)]
    return cells


def read(desktop, path: str, password: str | None) -> list | None:
    settings = {"Hidden": True, "ReadOnly": True, **({"Password": password} if password else {})}
    arguments = tuple(PropertyValue(Name=name, Value=value) for name, value in settings.items())
    book = desktop.loadComponentFromURL(pathlib.Path(path).as_uri(), "_blank", 0, arguments)
    if not book:
        return None
    sheets = [values_of(sheet) for sheet in book.Sheets] if hasattr(book, "Sheets") else None
    book.close(True)
    return sheets


with tempfile.TemporaryDirectory() as profile:
    address = f"pipe,name=keepsheet-{os.getpid()};urp;"
    command = ["soffice", f"-env:UserInstallation={pathlib.Path(profile).as_uri()}", "--headless", f"--accept={address}"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as office:
        desktop = connect(office, address)
        try:
            json.dump([read(desktop, path, password) for path, password in json.load(sys.stdin)], sys.stdout)
        finally:
            desktop.terminate()
