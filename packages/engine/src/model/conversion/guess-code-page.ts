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
  [
    949,
    /[이다는에의가을를하고한지기사서로리자대시도수인일정부김박최명름주소번호금액량울산품상날짜합계회원거래처코드단가전화성고객문제구분내용비입출잔국동장공과학교신개경우조영유연남여세미나아오용]/,
  ],
  [874, /[านรอกเงมยลวดทสตะ่้ัีิ]/],
  [850, WESTERN],
  [866, CYRILLIC],
  [MAC_ROMAN, WESTERN],
]

const SIGN = /[¡-©«-´¶-¹»-¿]/
const SAMPLE_SIZE = 4096
const isAscii = (byte: number): boolean => byte < 0x80

/** The stretches around bytes that are not ASCII, which alone tell code pages apart. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = []
  for (let at = 0, copied = 0; at < bytes.length && sample.length < SAMPLE_SIZE; at++) {
    if (isAscii(bytes[at] as number)) continue
    const end = Math.min(at + 3, bytes.length)
    for (copied = Math.max(copied, at - 1); copied < end; copied++) sample.push(bytes[copied] as number)
  }
  return Uint8Array.from(sample)
}

/** How much a character, between these neighbours, looks like writing. */
function plausibility(before: string, character: string, after: string, usual: RegExp): number {
  if (/[\ufffd\p{Cc}\p{Co}─-▟]/u.test(character)) return -10
  if (!/[\p{L}\p{M}]/u.test(character)) {
    // A run of different signs is what two-byte letters look like when they are read singly.
    if (SIGN.test(character) && SIGN.test(after) && after !== character) return -1
    if (/[’´–—\u00a0\u3000-\u303f\uff01-\uff5e]/.test(character)) return 2
    if (/\p{L}/u.test(before) && /\p{L}/u.test(after)) return -3
    return /[€£¥°§©®™«»“”„‘…•±×½²³]/.test(character) ? 2 : 0
  }
  if (/\p{M}/u.test(character) && !/[\p{L}\p{M}]/u.test(before)) return -3
  if (/\p{Ll}/u.test(before) && /\p{Lu}/u.test(character)) return -3
  if (/\p{sc=Latin}/u.test(character)) {
    if (!/[a-z]/i.test(before + after)) return 0
  } else if (/[a-z]/i.test(before + after)) return -3
  const twoBytes = /[\u3040-\u9fff\uac00-\ud7af]/.test(character)
  if (usual.test(character)) return twoBytes ? 6 : 2
  // Korean has spaces between its words, and Chinese has none.
  if (after === ' ' && /[\uac00-\ud7af]/.test(character)) return 3
  return twoBytes ? 1.5 : 0.5
}

/** Other encodings hardly ever pass for UTF-8, so a few stray bytes do not speak against it. */
function isUtf8(sample: Uint8Array): boolean {
  const characters = decoderFor(UTF_8)(sample).match(/\P{ASCII}/gu) ?? []
  return characters.filter((character) => character === '\ufffd').length <= characters.length / 5
}

/** Each candidate's score for the sample, in their order. */
function scoresOf(sample: Uint8Array): number[] {
  return CANDIDATES.map(([codePage, usual]) =>
    [...decoderFor(codePage)(sample)].reduce(
      (score, character, at, text) =>
        character < '\x80' ? score : score + plausibility(text[at - 1] ?? '', character, text[at + 1] ?? '', usual),
      0,
    ),
  )
}

const bestOf = (scores: readonly number[]): number | undefined => CANDIDATES[scores.indexOf(Math.max(...scores))]?.[0]

/** The code page in which these bytes read most like writing. Undefined for plain ASCII, which reads the same in all. */
export function guessCodePage(bytes: Uint8Array): number | undefined {
  const sample = sampleOf(bytes)
  if (sample.length === 0) return undefined
  return isUtf8(sample) ? UTF_8 : bestOf(scoresOf(sample))
}

/** What other Latin alphabets look like when read as Western, and no Western language does. */
const MISREAD_LATIN = new Map([
  [1250, /[a-ln-z]³[a-zó]|[a-z][¹¿¾œŸ][a-z].*[³êñ]|[a-z][¹¿¾][a-z]|^(?=.*[a-z]ø)(?=.*[ìùš])/s],
  [1254, /^(?!.*[áéíóúæ]).*[ýþðÝÞÐ]/s],
])
const DOUBLE_BYTE_PAGES = [932, 936, 949, 950]
const CLEAR_LEAD = 6

/**
 * The code page of bytes that are said to be Western, if their letters plainly contradict that. Many libraries state
 * Windows-1252 whatever they are given. It takes more to overrule a statement than to guess without one.
 */
export function contradictingCodePage(bytes: Uint8Array): number | undefined {
  const sample = sampleOf(bytes)
  const letters = sample.filter((byte) => !isAscii(byte))
  if (letters.length === 0) return undefined
  if (!decoderFor(UTF_8)(sample).slice(0, -1).includes('\ufffd') && isUtf8(sample)) return UTF_8
  const scores = scoresOf(sample)
  const [western = 0, best, codePage = WINDOWS_WESTERN] = [scores[0], Math.max(...scores), bestOf(scores)]
  if (best - western < CLEAR_LEAD) return undefined
  const misread = MISREAD_LATIN.get(codePage)
  if (misread) return misread.test(decoderFor(WINDOWS_WESTERN)(sample)) ? codePage : undefined
  // A lone "à", or ticks in a symbol font, would pass for Cyrillic if their variety were not asked for.
  const isWriting =
    new Set(letters).size >= 4 && best / letters.length > (DOUBLE_BYTE_PAGES.includes(codePage) ? 0.9 : 1.2)
  return isWriting && western < best / 2 ? codePage : undefined
}
