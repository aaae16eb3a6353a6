import { expect, it } from 'vitest'
import { joinSections, sectionRuns, splitSections } from './header-codes.ts'

const FACTS = { page: 2, pages: 5, date: '1/2/2003', time: '9:00', sheet: 'Sales', file: 'a.xls' }

it('splits a header into its parts, and joins them again', () => {
  expect(splitSections('Middle&LR&&R&R&"A&L,Bold"x')).toEqual({ left: 'R&&R', center: 'Middle', right: '&"A&L,Bold"x' })
  expect(joinSections({ left: 'a&', center: '', right: 'b' })).toBe('&La&&&Rb')
})

it('fills in the fields', () => {
  const runs = sectionRuns('&P+1/&N &A &F &D &T R&&D&G&Z', FACTS)
  expect(runs.map(({ text }) => text).join('')).toBe('3/5 Sales a.xls 1/2/2003 9:00 R&D')
})

it('follows the codes for fonts', () => {
  expect(sectionRuns('&"Arial,Fett Kursiv"&14 2003&B&KFF0000&Ux', FACTS)).toEqual([
    { text: '2003', font: 'Arial', size: 14, bold: true, italic: true },
    { text: 'x', font: 'Arial', size: 14, bold: false, italic: true, color: '#FF0000', underline: true },
  ])
})
