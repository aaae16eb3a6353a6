import { bitLayout } from '../../binary/bit-layout.ts'
import { concatBytes, sameBytes, u32 } from '../../binary/bytes.ts'
import { type Color, rgbColor } from '../../model/color.ts'
import { type ControlKind, type ControlLook, type ControlValue, isSwitch } from '../../model/control.ts'
import type { ExcelFont } from '../../model/format.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { doubleWords } from '../drawing/art.ts'
import { MAX_BLOCK_SIZE, type PropertyBlock, type PropertyLayout, readBlock, writeBlock } from './property-block.ts'
import type { StoredControl } from './stored-control.ts'

// A control in the Ctls stream is its class id and then its properties. Six classes share one set of them.

const CLASS_ID_SIZE = 16
const CLASS_ID_TAIL = doubleWords(0x11ceec42, 0xaa000d9e, 0xf3026000)
const KINDS = new Map<number, ControlKind>([
  [0x8bd21d10, 'editBox'],
  [0x8bd21d20, 'listBox'],
  [0x8bd21d30, 'dropDown'],
  [0x8bd21d40, 'checkBox'],
  [0x8bd21d50, 'optionButton'],
  [0x8bd21d60, 'toggleButton'],
])

/** MorphDataControl ([MS-OFORMS] 2.2.5). */
// biome-ignore format: eight bits to a line
const MORPH_DATA = [
  ['flags', 4], ['backColor', 4], ['foreColor', 4], ['maxLength', 4], ['borderStyle', 1], ['scrollBars', 1], ['style', 1], ['pointer', 1],
  ['size', 'pair'], ['passwordChar', 2], ['listWidth', 4], ['boundColumn', 2], ['textColumn', 2], ['columns', 2], ['listRows', 2], ['columnInfo', 2],
  ['matchEntry', 1], ['listStyle', 1], ['showButton', 1], ['bit19', 'none'], ['buttonStyle', 1], ['multiSelect', 1], ['value', 'text'], ['caption', 'text'],
  ['picturePosition', 4], ['borderColor', 4], ['effect', 4], ['icon', 2], ['picture', 2], ['accelerator', 2], ['bit30', 'none'], ['bit31', 'none'],
  ['groupName', 'text'],
] as const satisfies PropertyLayout<string>

/** TextProps ([MS-OFORMS] 2.3.1). */
// biome-ignore format: eight bits to a line
const TEXT_PROPS = [
  ['name', 'text'], ['effects', 4], ['height', 4], ['offset', 4], ['characterSet', 1], ['family', 1], ['alignment', 1], ['weight', 2],
] as const satisfies PropertyLayout<string>

const FLAGS = bitLayout({
  enabled: [0, 1, 1],
  locked: [0, 2, 1],
  opaque: [0, 3, 1],
  captionFirst: [0, 13, 1],
  multiline: [3, 7, 1],
})
const USUAL_FLAGS = 0x2c80081b
const EFFECTS = bitLayout({ bold: [0, 0, 1], italic: [0, 1, 1], underline: [0, 2, 1], struckOut: [0, 3, 1] })
const LIST_WITHOUT_TYPING = 7

const SystemColor = { window: 0x80000005, frame: 0x80000006, text: 0x80000008 } as const
/** The colours of Windows that are not black, by their numbers. */
const SYSTEM_COLORS: readonly (readonly [Color, readonly number[]])[] = [
  ['#FFFFFF', [5, 14, 20]],
  ['#F0F0F0', [0, 4, 10, 11, 15, 22]],
  ['#A0A0A0', [3, 12, 16, 17]],
  ['#0078D7', [2, 13]],
  ['#FFFFE1', [24]],
]

/** An OLE_COLOR ([MS-OFORMS] 2.4.9). */
function colorOf(value: number): Color {
  if (value >>> 24 === 0x80)
    return SYSTEM_COLORS.find(([, numbers]) => numbers.includes(value & 0xff))?.[0] ?? '#000000'
  return rgbColor(((value & 0xff) << 16) | (value & 0xff00) | ((value >> 16) & 0xff))
}

export interface MorphData extends PropertyBlock<(typeof MORPH_DATA)[number][0]> {
  readonly type: ControlKind
  readonly classId: Uint8Array
  /** Its pictures, its font and its columns. */
  readonly rest: Uint8Array
}

/** Undefined for any other class, and for damaged data. */
export function readMorphData(bytes: Uint8Array): MorphData | undefined {
  const type = sameBytes(bytes.subarray(4, CLASS_ID_SIZE), CLASS_ID_TAIL) ? KINDS.get(u32(bytes, 0)) : undefined
  const block = type && readBlock(bytes.subarray(CLASS_ID_SIZE), MORPH_DATA)
  if (!type || !block) return undefined
  // The file has no place for several chosen items.
  if (type === 'listBox' && block.numbers.multiSelect) return undefined
  return { ...block, type, classId: bytes.subarray(0, CLASS_ID_SIZE), rest: bytes.subarray(CLASS_ID_SIZE + block.end) }
}

/** A picture is a class id, a signature, its size and its bytes. */
const PICTURE_SIZE_AT = 20

function readLook({ numbers, rest, type }: MorphData, baseFont: ExcelFont): ControlLook {
  let at = 0
  for (const picture of [numbers.icon, numbers.picture])
    if (picture) at += PICTURE_SIZE_AT + 4 + u32(rest, at + PICTURE_SIZE_AT)
  const text = readBlock(rest.subarray(at), TEXT_PROPS)
  const effects = EFFECTS.read(doubleWords(text?.numbers.effects ?? 0))
  const font: ExcelFont = {
    ...baseFont,
    name: text?.texts.name ?? 'Tahoma',
    height: Math.min(text?.numbers.height ?? 160, 8190),
    weight: effects.bold ? 700 : 400,
    options: { italic: effects.italic === 1, struckOut: effects.struckOut === 1, outline: false, shadow: false },
    underline: effects.underline ? 'single' : 'none',
    color: colorOf(numbers.foreColor ?? SystemColor.text),
  }
  const flags = FLAGS.read(doubleWords(numbers.flags ?? USUAL_FLAGS))
  const isFramed = numbers.borderStyle || (!isSwitch(type) && numbers.effect !== 0)
  return {
    runs: [{ start: 0, font }],
    alignment: (['left', 'left', 'right', 'center'] as const)[text?.numbers.alignment ?? 1] ?? 'left',
    background: flags.opaque ? colorOf(numbers.backColor ?? SystemColor.window) : undefined,
    border: isFramed
      ? numbers.borderStyle
        ? colorOf(numbers.borderColor ?? SystemColor.frame)
        : '#7A7A7A'
      : undefined,
    captionFirst: flags.captionFirst === 1,
  }
}

export function readActiveX(data: MorphData, baseFont: ExcelFont): Omit<StoredControl, 'cell' | 'list'> {
  const { type, numbers, texts } = data
  const flags = FLAGS.read(doubleWords(numbers.flags ?? USUAL_FLAGS))
  const enabled = flags.enabled === 1 && flags.locked === 0
  const base = { type, activeX: true, enabled, caption: texts.caption ?? '', look: readLook(data, baseFont) }
  if (isSwitch(type)) {
    // For these, `multiSelect` says that there is a third state.
    const value = texts.value ? texts.value !== '0' : numbers.multiSelect ? null : false
    return { ...base, value, groupName: (texts.groupName ?? '').toUpperCase() }
  }
  const multiline = type === 'editBox' && flags.multiline === 1
  const input = { multiline, password: Boolean(numbers.passwordChar), maxLength: numbers.maxLength || undefined }
  const takesTyping = type !== 'listBox' && numbers.style !== LIST_WITHOUT_TYPING
  const value = (texts.value ?? '').replaceAll('\r\n', '\n')
  return { ...base, value, boundColumn: numbers.boundColumn ?? 1, ...(takesTyping && { input }) }
}

/** The control's bytes with another value. */
export function withActiveXValue(data: MorphData, value: ControlValue): Uint8Array {
  const text = typeof value === 'boolean' ? String(Number(value)) : String(value ?? '').replaceAll('\n', '\r\n')
  const { value: _, ...others } = data.texts
  const block = writeBlock({ ...data, texts: text ? { ...others, value: text } : others }, MORPH_DATA)
  if (block.length > MAX_BLOCK_SIZE) throw new WorkbookError('limit-exceeded', 'That text is too long for the control.')
  return concatBytes([data.classId, block, data.rest])
}
