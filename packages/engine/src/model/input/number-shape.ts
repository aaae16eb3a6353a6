const ZERO = 0x30
const POINT = 0x2e
const MOST_DIGITS = 15
const MOST_SHAPES = 20_000

// The classes of characters that a shape is spelled in.
const DIGIT = 0
const LEADING_ZERO = 1
const SYMBOLS = [...".,-%$() '€£¥\u00a0\u202f"].map((symbol) => symbol.charCodeAt(0))
const CLASS_COUNT = 2 + SYMBOLS.length
const SYMBOL_CLASSES = new Uint8Array(Math.max(...SYMBOLS) + 1)
for (const [index, unit] of SYMBOLS.entries()) SYMBOL_CLASSES[unit] = 2 + index

/**
 * Reads a column of amounts quickly. `$1,234.50` and `$9,876.00` have one shape: they differ in their digits alone. So
 * the full parser need only see one of them, and the other is its digits divided by the same power of ten.
 */
export class NumberShapes<Detail> {
  /** A small number for the shape of the text that was scanned last, or 0 if that cannot be an amount. */
  shape = 0
  /** The amount that the last successful `find` read. */
  value = 0
  private digits = 0
  /** A trie: at `shape * CLASS_COUNT + class` stands the shape that is one such character longer, or 0. */
  private readonly longer: number[] = new Array(CLASS_COUNT).fill(0)
  private readonly known: ({ readonly divisor: number; readonly detail: Detail } | undefined)[] = [undefined]

  scan(text: string): number {
    const { longer } = this
    let shape = 0
    let digits = 0
    let digitCount = 0
    let points = 0
    let isInDigits = false
    this.shape = 0
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at)
      let kind = DIGIT
      if (unit >= ZERO && unit <= ZERO + 9) {
        if (unit === ZERO && !isInDigits) kind = LEADING_ZERO
        if (++digitCount > MOST_DIGITS) return 0
        digits = digits * 10 + (unit - ZERO)
        isInDigits = true
      } else {
        kind = unit < SYMBOL_CLASSES.length ? (SYMBOL_CLASSES[unit] as number) : 0
        // With three points, the digits decide whether it is a network address.
        if (kind === 0 || (unit === POINT && ++points > 2)) return 0
        isInDigits = false
      }
      const step = shape * CLASS_COUNT + kind
      shape = (longer[step] as number) || this.addShape(step)
      if (shape === 0) return 0
    }
    this.digits = digits
    this.shape = shape
    return shape
  }

  /** What was learnt of this text's shape, if anything. Its amount is then in `value`. */
  find(text: string): Detail | undefined {
    const known = this.known[this.scan(text)]
    if (known) this.value = this.digits / known.divisor + 0
    return known?.detail
  }

  /** Remembers that the parser read the text that was scanned last as the amount `value`. */
  learn(value: number, detail: Detail): void {
    if (this.shape === 0 || value === 0) return
    const divisor = Math.sign(value) * Number(`1e${Math.round(Math.log10(this.digits / Math.abs(value)))}`)
    if (this.digits / divisor === value) this.known[this.shape] = { divisor, detail }
  }

  private addShape(step: number): number {
    const { longer, known } = this
    if (known.length >= MOST_SHAPES) return 0
    longer[step] = known.length
    for (let kind = 0; kind < CLASS_COUNT; kind++) longer.push(0)
    return known.push(undefined) - 1
  }
}
