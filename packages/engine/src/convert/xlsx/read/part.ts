import { parseXml, type XmlElement } from './xml.ts'
import type { ZipArchive } from './zip.ts'

interface Relationship {
  /** The last word of its type, which strict files share with the others. */
  readonly kind: string
  readonly target: string
  readonly isExternal: boolean
}

/** A file in the package, and its relationships to others (ECMA-376 part 2). The package itself has the empty name. */
export class Part {
  readonly name: string
  private readonly zip: ZipArchive
  private known: Map<string | undefined, Relationship> | undefined

  constructor(zip: ZipArchive, name: string) {
    this.zip = zip
    this.name = name
  }

  get exists(): boolean {
    return this.zip.has(this.name)
  }

  bytes(): Uint8Array | undefined {
    return this.zip.read(this.name)
  }

  /** Empty if the part is missing. */
  text(): string {
    const bytes = this.bytes() ?? new Uint8Array(0)
    const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0
    const encoding = isBigEndian ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8'
    const isWestern = /^<\?xml[^>]*encoding=.(?:iso-8859-1|windows-1252)\b/i.test(
      String.fromCharCode(...bytes.subarray(0, 80)),
    )
    return new TextDecoder(isWestern ? 'windows-1252' : encoding).decode(bytes)
  }

  xml(): XmlElement {
    return parseXml(this.text())
  }

  relationship(id: string | undefined): Relationship | undefined {
    return this.relationships.get(id)
  }

  /** The part that a relationship leads to. Nothing outside the package is followed. */
  target(id: string | undefined): Part | undefined {
    const found = this.relationship(id)
    return found && !found.isExternal ? this.at(found.target) : undefined
  }

  related(kind: string): Part[] {
    const found = [...this.relationships.values()].filter((one) => one.kind === kind && !one.isExternal)
    return found.map(({ target }) => this.at(target))
  }

  /** The one related part of a kind, or else the part at its usual place. */
  sole(kind: string, usual: string): Part {
    return this.related(kind).find((part) => part.exists) ?? this.at(usual)
  }

  private at(path: string): Part {
    const steps = /^[\\/]/.test(path) ? [] : this.name.split('/').slice(0, -1)
    for (const step of path.split(/[\\/]/)) {
      if (step === '..') steps.pop()
      else if (step !== '.' && step !== '') steps.push(step)
    }
    const name = steps.join('/')
    return new Part(this.zip, this.zip.has(name) ? name : name.replaceAll('%20', ' '))
  }

  private get relationships(): Map<string | undefined, Relationship> {
    this.known ??= new Map(
      this.at(`_rels/${this.name.split('/').at(-1)}.rels`)
        .xml()
        .all('Relationship')
        .map((one) => [
          one.get('Id') ?? '',
          {
            kind: one.get('Type')?.split('/').at(-1) ?? '',
            target: one.get('Target') ?? '',
            isExternal: one.get('TargetMode') === 'External',
          },
        ]),
    )
    return this.known
  }
}
