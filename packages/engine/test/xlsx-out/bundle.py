"""Joins .xlsx files into one workbook, so that Microsoft's validator judges them all in one start.

Usage: bundle.py OUT FILE...  Each file's parts go unchanged into a folder named by its place in the list. The lists
that a workbook has only once (sheets, names, links, strings, formats) are joined. Indexes into them are not moved, so
the validator cannot tell one that is too high; openpyxl and LibreOffice read the files one by one.
"""
import re
import sys
import zipfile

STYLE_LISTS = ['numFmts', 'fonts', 'fills', 'borders', 'cellStyleXfs', 'cellXfs', 'cellStyles', 'dxfs']
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
PACKAGE = 'http://schemas.openxmlformats.org/package/2006'
JOINED = re.compile(r'xl/(workbook|styles|sharedStrings)\.xml$|xl/_rels/|xl/theme/|docProps/|^_rels/|^\[')


def inner(name, xml):
    found = re.search(f'<{name}(?: [^>]*)?(?<!/)>(.*)</{name}>', xml, re.S)
    return found[1] if found else ''


def main(target, paths):
    lists = {name: '' for name in [*STYLE_LISTS, 'sheets', 'externalReferences', 'definedNames', 'sst', 'rels']}
    types = {}
    count = 0
    with zipfile.ZipFile(target, 'w') as out:
        for number, path in enumerate(paths):
            book = zipfile.ZipFile(path)
            for name in book.namelist():
                if not JOINED.search(name):
                    out.writestr(f'b{number}/{name}', book.read(name))
            text = {name: book.read(name).decode() for name in book.namelist() if JOINED.search(name)}
            for entry in re.findall('<(?:Default|Override) [^>]*>', text['[Content_Types].xml']):
                part = re.search('PartName="/([^"]*)', entry)
                if not part or not JOINED.search(part[1]):
                    types[entry.replace('PartName="', f'PartName="/b{number}')] = True
                elif not re.search('theme|docProps', part[1]):
                    types[entry] = True
            for entry in re.findall('<Relationship [^>]*(?:sheet|externalLink)"[^>]*>', text['xl/_rels/workbook.xml.rels']):
                lists['rels'] += entry.replace(' Id="', f' Id="b{number}').replace('Target="', f'Target="../b{number}/xl/')
            workbook = text['xl/workbook.xml'].replace(' r:id="', f' r:id="b{number}')
            names = re.sub(r'localSheetId="(\d+)', lambda id: f'localSheetId="{count + int(id[1])}', inner('definedNames', workbook))
            lists['definedNames'] += re.sub('<definedName name="(?![^>]*localSheetId)', f'<definedName name="b{number}_', names)
            lists['externalReferences'] += inner('externalReferences', workbook)
            for rest in re.findall(r'<sheet name="[^"]*" sheetId="\d+"([^>]*>)', workbook):
                count += 1
                lists['sheets'] += f'<sheet name="s{count}" sheetId="{count}"{rest}'
            lists['sst'] += inner('sst', text['xl/sharedStrings.xml'])
            for name in STYLE_LISTS:
                lists[name] += inner(name, text['xl/styles.xml'])

        def joined(*names):
            return ''.join(f'<{name}>{lists[name]}</{name}>' for name in names if lists[name])

        def relationships(*parts, more=''):
            own = ''.join(f'<Relationship Id="{kind}" Type="{RELATIONSHIPS}/{kind}" Target="{to}"/>' for kind, to in parts)
            return f'<Relationships xmlns="{PACKAGE}/relationships">{own}{more}</Relationships>'

        content = joined('sheets', 'externalReferences', 'definedNames')
        out.writestr('xl/workbook.xml', f'<workbook {MAIN} xmlns:r="{RELATIONSHIPS}"><bookViews><workbookView/></bookViews>{content}</workbook>')
        out.writestr('xl/styles.xml', f'<styleSheet {MAIN}>{joined(*STYLE_LISTS)}</styleSheet>')
        out.writestr('xl/sharedStrings.xml', f'<sst {MAIN}>{lists["sst"]}</sst>')
        shared = [(kind, f'{kind}.xml') for kind in ['styles', 'sharedStrings']]
        out.writestr('xl/_rels/workbook.xml.rels', relationships(*shared, more=lists['rels']))
        out.writestr('_rels/.rels', relationships(('officeDocument', 'xl/workbook.xml')))
        out.writestr('[Content_Types].xml', f'<Types xmlns="{PACKAGE}/content-types">{"".join(types)}</Types>')


main(sys.argv[1], sys.argv[2:])
