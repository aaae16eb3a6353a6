/** What a child of the root is to a workbook ([MS-XLS] 2.1.7). */
export interface ContainerPart {
  readonly purpose: string
  /** Records in the workbook stream point into it, so Excel misses it when it is gone or renamed. */
  readonly referenced: boolean
}

/** By name, less the control character that begins some. */
const PARTS: readonly (readonly [name: RegExp, purpose: string, referenced: boolean])[] = [
  [/^Workbook$/i, 'Sheets, cells and formats', true],
  [/^Book$/i, 'A copy of the workbook for Excel 5.0 and 95', false],
  [/^_VBA_PROJECT(_CUR)?$/i, 'Macros', true],
  [/^_SX_DB(_CUR)?$/i, 'Data of pivot tables', true],
  [/^MBD[\da-f]{8}$/i, 'An embedded object', true],
  [/^LNK[\da-f]{8}$/i, 'A linked object', true],
  [/^Ctls$/i, 'ActiveX controls', true],
  [/^List Data$/i, 'Data of linked lists', true],
  [/^XML$/i, 'XML maps', true],
  [/^Revision Log$/i, 'Tracked changes', true],
  [/^User Names$/i, 'Users of the shared workbook', true],
  [/^SummaryInformation$/i, 'Title, author and other properties', false],
  [/^DocumentSummaryInformation$/i, 'Company and custom properties', false],
  [/^CompObj$/i, 'The type of the document', false],
  [/^Ole$/i, 'Settings for embedding the document', false],
  [/^XCB$/i, 'Attached toolbars', false],
  [/^MsoDataStore$/i, 'Custom XML data', false],
  [/^_(xml)?signatures$/i, 'Digital signatures', false],
]

export function containerPart(name: string): ContainerPart | undefined {
  const part = PARTS.find(([pattern]) => pattern.test(name.replace(/^\p{Cc}/u, '')))
  return part && { purpose: part[1], referenced: part[2] }
}
