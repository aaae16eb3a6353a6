import type { Part } from '../base/package.ts'
import type { SourceProperties } from '../base/source.ts'
import { element, exactText, Namespace, plainText, wrap } from '../base/xml.ts'

const CUSTOM_SET = '{D5CDD505-2E9C-101B-9397-08002B2CF9AE}'
const FIRST_CUSTOM_ID = 2

/** Empty for a time that is missing, or that four digits cannot hold. */
const timeText = (time: Date | undefined): string =>
  time && time.getUTCFullYear() <= 9999 ? time.toISOString().replace(/\.\d+/, '') : ''

function coreProperties(properties: SourceProperties): string {
  const { title, subject, author, keywords, comments, lastSavedBy, category } = properties
  const texts = {
    'dc:title': title,
    'dc:subject': subject,
    'dc:creator': author,
    'cp:keywords': keywords,
    'dc:description': comments,
    'cp:lastModifiedBy': lastSavedBy,
    'cp:lastPrinted': timeText(properties.lastPrinted),
    'cp:category': category,
  }
  const times = { 'dcterms:created': timeText(properties.created), 'dcterms:modified': timeText(properties.lastSaved) }
  return element(
    'cp:coreProperties',
    {
      'xmlns:cp': `${Namespace.package}/metadata/core-properties`,
      'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
      'xmlns:dcterms': 'http://purl.org/dc/terms/',
      'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    },
    Object.entries(texts).map(([name, text]) => wrap(name, exactText(text))),
    Object.entries(times).map(([name, text]) => text && element(name, { 'xsi:type': 'dcterms:W3CDTF' }, text)),
  )
}

function customValue(value: string | number | boolean | Date): string {
  if (typeof value === 'string') return element('vt:lpwstr', {}, exactText(value))
  if (typeof value === 'boolean') return wrap('vt:bool', String(value))
  if (typeof value === 'object') return wrap('vt:filetime', timeText(value))
  return Number.isFinite(value) ? wrap((value | 0) === value ? 'vt:i4' : 'vt:r8', String(value)) : ''
}

export function addProperties(root: Part, properties: SourceProperties): void {
  root.add('core-properties', () => coreProperties(properties))
  root.add('extended-properties', () =>
    element(
      'Properties',
      { xmlns: `${Namespace.office}/extended-properties` },
      wrap('Application', 'Keepsheet'),
      wrap('Manager', plainText(properties.manager)),
      wrap('Company', plainText(properties.company)),
    ),
  )
  const custom = [...properties.custom].flatMap(([name, value], index) => {
    const markup = customValue(value)
    return markup ? element('property', { fmtid: CUSTOM_SET, pid: FIRST_CUSTOM_ID + index, name }, markup) : []
  })
  const namespaces = {
    xmlns: `${Namespace.office}/custom-properties`,
    'xmlns:vt': `${Namespace.office}/docPropsVTypes`,
  }
  if (custom.length > 0) root.add('custom-properties', () => element('Properties', namespaces, custom))
}
