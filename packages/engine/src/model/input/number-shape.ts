const ZERO = 0x30
const MOST_DIGITS = 15
const MOST_TOKENS = 10
const TOKEN_BASE = 32
/** Tokens 1 to 15 are runs of so many digits. A zero that begins a run is a token of its own. */
const LEADING_ZERO = 16
const SYMBOLS = ".,-%$() '€£¥\u00a0\u202f"
const SYMBOL_TOKENS = new Map([...SYMBOLS].map((symbol, index) => [symbol.charCodeAt(0), LEADING_ZERO + 1 + index]))
const MOST_REMEMBERED = 10_000

/**
 * Reads a column of amounts quickly. `$1,234.50` and `$9,876.00` have one shape: they differ in their digits alone. So
 * the full parser need only see one of them, and the other is its digits divided by the same power of ten.
 */
export class NumberShapes<Detail> {
  /** The shape of the text that was scanned last, or 0 if that cannot be an amount. */
  shape = 0
  /** The amount that the last successful `find` read. */
  value = 0
  private digits = 0
  private readonly known = new Map<number, { readonly divisor: number; readonly detail: Detail }>()

  scan(text: string): number {
    let shape = 0
    let digits = 0
    let digitCount = 0
    let tokens = 0
    let run = 0
    let points = 0
    this.shape = 0
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at)
      const digit = unit - ZERO
      if (digit >= 0 && digit <= 9) {
        if (run > 0) shape++
        else {
          // After a decimal point a zero means nothing special, but telling that apart would save little.
          shape = digit === 0 ? (shape * TOKEN_BASE + LEADING_ZERO) * TOKEN_BASE + 1 : shape * TOKEN_BASE + 1
          tokens += digit === 0 ? 2 : 1
        }
        run++
        digitCount++
        digits = digits * 10 + digit
      } else {
        const token = SYMBOL_TOKENS.get(unit)
        if (token === undefined) return 0
        shape = shape * TOKEN_BASE + token
        tokens++
        run = 0
        if (unit === 0x2e) points++
      }
    }
    // With three points, the digits decide whether it is a network address.
    if (digitCount > MOST_DIGITS || tokens > MOST_TOKENS || points > 2) return 0
    this.digits = digits
    this.shape = shape
    return shape
  }

  /** What was learnt of this text's shape, if anything. Its amount is then in `value`. */
  find(text: string): Detail | undefined {
    const known = this.scan(text) === 0 ? undefined : this.known.get(this.shape)
    if (known) this.value = this.digits / known.divisor + 0
    return known?.detail
  }

  /** Remembers that the parser read the text that was scanned last as the amount `value`. */
  learn(value: number, detail: Detail): void {
    if (this.shape === 0 || value === 0 || this.known.size >= MOST_REMEMBERED) return
    const divisor = Math.sign(value) * Number(`1e${Math.round(Math.log10(this.digits / Math.abs(value)))}`)
    if (this.digits / divisor === value) this.known.set(this.shape, { divisor, detail })
  }
}
