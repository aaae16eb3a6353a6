import type { ExcelFont } from '@keepsheet/engine'

/** Pairs of a character and what it shows in that font. */
const pairs = (list: string): ReadonlyMap<string, string> =>
  new Map(list.split(' ').map((pair) => [pair.charAt(0), pair.slice(1)]))

/** The signs that forms commonly take from symbol fonts, which most systems lack. */
const SIGNS: Readonly<Record<string, ReadonlyMap<string, string>>> = {
  wingdings: pairs(
    '"✂ (☎ *✉ F☞ J☺ K😐 L☹ l● m❍ n■ o□ p◻ q❑ r❒ s⬧ t⧫ u◆ v❖ w⬥ x☒ ¡○ ¤◉ §▪ ¨☐ «★ Ø➢ ß← à→ á↑ â↓ ç⬅ è➔ é⬆ ê⬇ ï⇦ ð⇨ ñ⇧ ò⇩ û✗ ü✓ ý☒ þ☑',
  ),
  'wingdings 2': pairs('O✗ P✓ Q☒ R☑ S☒ T☒ £☐ ¢■'),
  'wingdings 3': pairs('p▲ q▼ r△ s▽ t◀ u▶'),
  webdings: pairs('3◀ 4▶ 5▲ 6▼ a✓ c☐ g■ n● r✕'),
  marlett: pairs('3◀ 4▶ 5▲ 6▼ a✓ b✓ r✕'),
  symbol: pairs(
    'aα bβ cχ dδ eε fφ gγ hη iι jϕ kκ lλ mμ nν oο pπ qθ rρ sσ tτ uυ wω xξ yψ zζ CΧ DΔ FΦ GΓ LΛ PΠ QΘ RΡ SΣ WΩ XΞ YΨ £≤ ¥∞ ¬← ®→ ¯↓ ³≥ ´× ·• ¸÷ ¹≠ »≈ Ö√ å∑ Þ⇒',
  ),
}

/** Windows keeps the signs of symbol fonts here too. */
const PRIVATE_SIGNS = /[\uf020-\uf0ff]/g

/** Text in a symbol font, as the Unicode characters that look like it. Other text comes back as it is. */
export function withUnicodeSigns(text: string, { name }: ExcelFont): string {
  const key = name.toLowerCase()
  if (!Object.hasOwn(SIGNS, key)) return text
  const bytes = text.replace(PRIVATE_SIGNS, (sign) => String.fromCharCode(sign.charCodeAt(0) & 0xff))
  return [...bytes].map((byte) => SIGNS[key]?.get(byte) ?? byte).join('')
}
