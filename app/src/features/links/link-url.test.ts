import { expect, it } from 'vitest'
import { completeAddress, openableUrl } from './link-url.ts'

it.each([
  ['https://example.org/a', 'top', 'https://example.org/a#top'],
  ['HTTP://example.org', '', 'http://example.org/'],
  ['mailto:ada@example.org', '', 'mailto:ada@example.org'],
  [' java\tscript:alert(1)', '', undefined],
  ['data:text/html,x', '', undefined],
  ['file:///C:/a.exe', '', undefined],
  ['\\\\server\\share', '', undefined],
  ['//example.org', '', undefined],
  ['', 'https://example.org', undefined],
])('opens %j at %j as %j', (address, place, url) => expect(openableUrl({ address, place })).toBe(url))

it.each([
  [' example.org/a ', 'https://example.org/a'],
  ['example.org:8080/a', 'https://example.org:8080/a'],
  ['intranet:8080', 'https://intranet:8080'],
  ['..\\prices.xls', '..\\prices.xls'],
  ['ada@example.org', 'mailto:ada@example.org'],
  ['javascript:alert(1)', 'javascript:alert(1)'],
])('completes %j to %j', (typed, address) => expect(completeAddress(typed)).toBe(address))
