const MOST_DECIMALS = 30
/** Quoted text, escaped and padding characters, and anything in square brackets. */
const LITERALS = /"[^"]*"?|[\\_*].|\[[^\]]*\]?/g

const withDecimals = (count: number): string => (count > 0 ? `0.${'0'.repeat(Math.min(count, MOST_DECIMALS))}` : '0')

function stepSection(section: string, codes: string, step: 1 | -1): string {
  if (/[dmyhs/]/i.test(codes)) return section
  const mantissa = codes.replace(/e[+-].*/i, '')
  const end = mantissa.search(/[0#?.][^0#?.]*$/) + 1
  if (!/[0#?]/.test(mantissa)) return section
  const splice = (drop: number, added: string): string => section.slice(0, end - drop) + added + section.slice(end)
  // An accounting format pads its dash for zero with one ? for each decimal.
  if (!/[0#.]/.test(mantissa)) return step > 0 ? splice(0, '?') : splice(1, '')
  const decimals = mantissa.includes('.') ? end - mantissa.indexOf('.') - 1 : undefined
  if (step > 0) return (decimals ?? 0) >= MOST_DECIMALS ? section : splice(0, decimals === undefined ? '.0' : '0')
  return decimals === undefined ? section : splice(decimals === 1 ? 2 : 1, '')
}

/** A format with one decimal more or fewer. General starts from the decimals that the cell shows. */
export function stepDecimals(formatString: string, shown: string, step: 1 | -1): string {
  if (/^general$/i.test(formatString)) {
    const [, decimals = '', exponent] = /^-?\d+(?:\.(\d+))?(E[+-]\d+)?$/.exec(shown) ?? []
    return withDecimals(decimals.length + step) + (exponent ? 'E+00' : '')
  }
  let start = 0
  return formatString
    .replace(LITERALS, (literal) => ' '.repeat(literal.length))
    .split(';')
    .map((codes) => {
      const section = formatString.slice(start, start + codes.length)
      start += codes.length + 1
      return stepSection(section, codes, step)
    })
    .join(';')
}
