import { ZipDeflate } from 'fflate'
import { ByteWriter, concatBytes } from '../../../../binary/bytes.ts'
import { WorkbookError } from '../../../../model/workbook-error.ts'

const Signature = { entry: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 } as const
const VERSION = 20
const DEFLATED = 8
/** 1 January 1980, as Excel writes it. The same workbook thus always gives the same bytes. */
const FILE_DATE = 0x21
const MAX_ENTRIES = 0xffff
const MAX_SIZE = 0xffff_ffff

interface Entry {
  readonly stream: ZipDeflate
  readonly pieces: Uint8Array[]
}

/**
 * Deflates files piece by piece, and then puts them in a zip. fflate's own Zip would state each size only after the
 * data, which some readers of .xlsx refuse, and works asynchronously unless the files come in their order.
 */
export class ZipWriter {
  private readonly entries: Entry[] = []

  /** Files stand in the order in which they are opened. Their names are ASCII. */
  open(path: string, level: 0 | 1): ZipDeflate {
    const entry: Entry = { stream: new ZipDeflate(path, { level }), pieces: [] }
    entry.stream.ondata = (error, piece) => {
      if (error) throw error
      entry.pieces.push(piece)
    }
    this.entries.push(entry)
    return entry.stream
  }

  finish(): Uint8Array {
    const { length } = this.entries
    const listing = new ByteWriter()
    let at = 0
    const files = this.entries.flatMap(({ stream: { filename, crc, size }, pieces }) => {
      const name = new TextEncoder().encode(filename)
      const packed = pieces.reduce((sum, piece) => sum + piece.length, 0)
      if (length > MAX_ENTRIES || Math.max(size, at + packed) >= MAX_SIZE)
        throw new WorkbookError('limit-exceeded', 'The workbook is too large to be written as an .xlsx file.')
      const facts = new ByteWriter().u16(VERSION).u16(0).u16(DEFLATED).u16(0).u16(FILE_DATE)
      facts.u32(crc).u32(packed).u32(size).u16(name.length).u16(0)
      const header = new ByteWriter().u32(Signature.entry).bytes(facts.finish()).bytes(name).finish()
      listing.u32(Signature.listing).u16(VERSION).bytes(facts.finish()).zeros(10).u32(at).bytes(name)
      at += header.length + packed
      return [header, ...pieces]
    })
    const end = new ByteWriter().u32(Signature.end).u32(0).u16(length).u16(length).u32(listing.length).u32(at).u16(0)
    return concatBytes([...files, listing.finish(), end.finish()])
  }
}
