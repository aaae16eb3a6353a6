import { decoderFor, MAC_ROMAN, UTF_8, WINDOWS_WESTERN } from './code-pages.ts'

const WESTERN = /[àáâãäåæçèéêëíîïñóôõöøúüßœ]/i
const CYRILLIC = /[аеиоусртнвлкмпдя]/i
const KANA_AND_KANJI = /[ぁ-ヶー日本東京都大阪名前年月円会社田山中商品金額数量住所番号合計]/

// Each with the letters that its languages use most. The earlier wins a draw.
const CANDIDATES: readonly (readonly [codePage: number, usual: RegExp])[] = [
  [WINDOWS_WESTERN, WESTERN],
  [1250, /[áäąăčćďéěęíłľńňóöőřśšşťţúůüűýźżž]/i],
  [1254, /[çğıİöşü]/i],
  [1251, CYRILLIC],
  [1253, /[αάεέηήιίοόυνστςρκπλμ]/i],
  [1255, /[אבהוילמםנרשת]/],
  [1256, /[البتةدرسعلمنهوي]/],
  [932, KANA_AND_KANJI],
  [936, /[的一是不在有人中大为上个国年月日名称姓数量金额价单号码编品产市省北京海公司时间期地址电话合计张王李部门总]/],
  [950, /[的一是不在有人中大為上個國年月日名稱姓數量金額價單號碼編品產市縣台臺北公司時間期地址電話合計張王李部門總]/],
  [949, /[이다는에의가을를하고한지기사서로리자대시도수인일정부김박최명름주소번호금액량울산품상날짜합계]/],
  [874, /[านรอกเงมยลวดทสตะ่้ัีิ]/],
  [850, WESTERN],
  [866, CYRILLIC],
  [MAC_ROMAN, WESTERN],
]

const SAMPLE_SIZE = 4096
const isAscii = (byte: number): boolean => byte < 0x80

/** The stretches around bytes that are not ASCII, which alone tell code pages apart. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = []
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_SIZE; at++)
    if (!isAscii((bytes[at - 2] ?? 0) | (bytes[at - 1] ?? 0) | (bytes[at] ?? 0) | (bytes[at + 1] ?? 0)))
      sample.push(bytes[at] as number)
  return Uint8Array.from(sample)
}

/** How much a character, between these neighbours, looks like writing. */
function plausibility(before: string, character: string, after: string, usual: RegExp): number {
  if (/[\ufffd\p{Cc}\p{Co}─-▟]/u.test(character)) return -10
  if (!/[\p{L}\p{M}]/u.test(character)) {
    if (/[’´–—\u00a0\u3000-\u303f\uff01-\uff5e]/.test(character)) return 2
    if (/\p{L}/u.test(before) && /\p{L}/u.test(after)) return -3
    return /[€£¥°§©®™«»“”„‘…•±×½²³]/.test(character) ? 2 : 0
  }
  if (/\p{Ll}/u.test(before) && /\p{Lu}/u.test(character)) return -3
  if (/\p{sc=Latin}/u.test(character)) {
    if (!/[a-z]/i.test(before + after)) return 0
  } else if (/[a-z]/i.test(before + after)) return -3
  const twoBytes = /[\u3040-\u9fff\uac00-\ud7af]/.test(character)
  if (usual.test(character)) return twoBytes ? 6 : 2
  return twoBytes ? 1.5 : 0.5
}

/** Other encodings hardly ever pass for UTF-8, so a few stray bytes do not speak against it. */
function isUtf8(sample: Uint8Array): boolean {
  const characters = decoderFor(UTF_8)(sample).match(/\P{ASCII}/gu) ?? []
  return characters.filter((character) => character === '\ufffd').length <= characters.length / 5
}

/** The code page in which these bytes read most like writing. Undefined for plain ASCII, which reads the same in all. */
export function guessCodePage(bytes: Uint8Array): number | undefined {
  const sample = sampleOf(bytes)
  if (sample.length === 0) return undefined
  if (isUtf8(sample)) return UTF_8
  const scores = CANDIDATES.map(([codePage, usual]) =>
    [...decoderFor(codePage)(sample)].reduce(
      (score, character, at, text) =>
        character < '\x80' ? score : score + plausibility(text[at - 1] ?? '', character, text[at + 1] ?? '', usual),
      0,
    ),
  )
  return CANDIDATES[scores.indexOf(Math.max(...scores))]?.[0]
}
