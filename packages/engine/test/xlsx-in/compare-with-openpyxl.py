"""Compares the values that openpyxl reads in each .xlsx with those that xlrd reads in its conversion.

Takes [[original, saved], ...] as JSON on its standard input, and prints a result for each pair.
"""
import datetime
import io
import json
import re
import sys
import warnings

import openpyxl
import xlrd
from openpyxl.utils.datetime import to_excel

warnings.simplefilter('ignore')


def text_result(sheet, data):
    """In place of xlrd's own, which miscounts characters that take two units of UTF-16."""
    size, units, piece = 2 * int.from_bytes(data[:2], 'little'), b'', data[2:]
    while True:
        units += piece[1:] if piece[0] & 1 else piece[1:].decode('latin_1').encode('utf_16_le')
        if len(units) >= size:
            return units.decode('utf_16_le', 'surrogatepass')
        piece = sheet.book.get_record_parts()[2]


xlrd.sheet.Sheet.string_record_contents = text_result


def saved_value(sheet, row, col):
    if row >= sheet.nrows or col >= sheet.row_len(row):
        return None
    kind, value = sheet.cell_type(row, col), sheet.cell_value(row, col)
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[value]
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value


def stated_value(value, epoch):
    if isinstance(value, str):
        # openpyxl leaves these escapes as they are.
        return re.sub('_x([0-9A-Fa-f]{4})_', lambda match: chr(int(match[1], 16)), value)
    if isinstance(value, (datetime.date, datetime.time)):
        return to_excel(value, epoch)
    return value if isinstance(value, bool) else float(value)


def compare(original, saved):
    result = {'compared': 0, 'moved': 0, 'differences': []}
    try:
        ours = xlrd.open_workbook(saved, logfile=io.StringIO(), ragged_rows=True)
        theirs = openpyxl.load_workbook(original, read_only=True, data_only=True, keep_links=False)
        theirs._date_formats = set()
        for sheet in theirs.worksheets:
            sheet.reset_dimensions()
            names = ours.sheet_names()
            twin = ours.sheet_by_index(names.index(sheet.title) if sheet.title in names else theirs.index(sheet))
            for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value not in (None, '')):
                if cell.row > 65536 or cell.column > 256:
                    result['moved'] += 1
                    continue
                result['compared'] += 1
                wanted, found = stated_value(cell.value, theirs.epoch), saved_value(twin, cell.row - 1, cell.column - 1)
                if wanted != found or type(wanted) is not type(found):
                    result['differences'].append(f'{sheet.title}!{cell.coordinate}: {wanted!r:.60} became {found!r:.60}')
    except Exception as error:
        result['unreadable'] = repr(error)[:100]
    return result


print(json.dumps([compare(*pair) for pair in json.load(sys.stdin)]))
