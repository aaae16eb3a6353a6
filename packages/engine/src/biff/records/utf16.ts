import { ByteWriter } from '../../binary/bytes.ts'
import { writeCharacters } from '../../binary/text.ts'

/** The text in UTF-16, little-endian, with no length before it. */
export const utf16Bytes = (text: string): Uint8Array => writeCharacters(new ByteWriter(), text, true).finish()
