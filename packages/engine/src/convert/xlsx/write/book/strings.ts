import type { XlsxSource } from '../base/source.ts'
import type { TextStream } from '../base/text-stream.ts'
import { attributeText, element, Namespace } from '../base/xml.ts'
import { richText, textElement } from './fonts.ts'
import type { StyleSheet } from './styles.ts'

const SCRIPTS = ['halfwidthKatakana', 'fullwidthKatakana', 'Hiragana', 'noConversion']
const ALIGNMENTS = ['noControl', 'left', 'center', 'distributed']

/** The shared strings that cells use. What the .xls still holds of deleted text is not among them. */
export class StringList {
  private readonly source: XlsxSource
  /** The new index, from 1, by the old one. */
  private numbers = new Uint32Array(1024)
  private readonly used: number[] = []
  private uses = 0

  constructor(source: XlsxSource) {
    this.source = source
  }

  indexOf(old: number): number {
    if (old >= this.numbers.length) {
      const grown = new Uint32Array(2 * old)
      grown.set(this.numbers)
      this.numbers = grown
    }
    this.uses++
    this.numbers[old] ||= this.used.push(old)
    return (this.numbers[old] as number) - 1
  }

  write(out: TextStream, styles: StyleSheet): void {
    const { strings, formats } = this.source.book
    out.write(`<sst${attributeText({ xmlns: Namespace.sheet, count: this.uses, uniqueCount: this.used.length })}>`)
    for (const index of this.used) {
      const runs = strings.runs(index)?.map(({ start, font }) => ({ start, font: formats.font(font) }))
      const text = runs ? richText(strings.text(index), runs) : textElement(strings.text(index))
      out.write('<si>').write(text).write(this.phonetics(index, styles)).write('</si>')
    }
    out.write('</sst>')
  }

  private phonetics(index: number, styles: StyleSheet): string {
    const phonetics = this.source.phonetics(index)
    if (!phonetics) return ''
    const readings = phonetics.readings.map(({ text, start, end }) =>
      element('rPh', { sb: start, eb: end }, textElement(text)),
    )
    const fontId = styles.fontId(this.source.book.formats.font(phonetics.font))
    const properties = { fontId, type: SCRIPTS[phonetics.script], alignment: ALIGNMENTS[phonetics.alignment] }
    return readings.join('') + element('phoneticPr', properties)
  }
}
