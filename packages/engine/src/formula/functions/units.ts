import { type CellError, ERRORS } from '../../model/value.ts'

const INCH = 0.0254
const FOOT = 0.3048
const MILE = 1609.344
const POUND = 453.59237
const POUND_FORCE = 4.4482216152605
const HORSEPOWER = 550 * FOOT * POUND_FORCE
const FLUID_OUNCE = 29.5735295625e-6
const BRITISH_GALLON = 4.54609e-3

/** Keys list a unit's spellings. One that ends in * takes the metric prefixes. */
type Sizes = Readonly<Record<string, number>>

const LENGTHS: Sizes = {
  'm*': 1,
  mi: MILE,
  Nmi: 1852,
  in: INCH,
  ft: FOOT,
  yd: 0.9144,
  'ang*': 1e-10,
  'ly*': 9_460_730_472_580_800,
  'Pica Picapt': INCH / 72,
}

const QUANTITIES: Readonly<Record<string, Sizes>> = {
  mass: {
    'g*': 1,
    sg: (1000 * POUND_FORCE) / FOOT,
    lbm: POUND,
    'u*': 1.660538782e-24,
    ozm: POUND / 16,
    grain: POUND / 7000,
    'cwt shweight': 100 * POUND,
    'uk_cwt lcwt hweight': 112 * POUND,
    stone: 14 * POUND,
    ton: 2000 * POUND,
    'uk_ton LTON brton': 2240 * POUND,
  },
  length: {
    ...LENGTHS,
    ell: 45 * INCH,
    'parsec* pc*': 3.08567758128155e16,
    pica: INCH / 6,
    survey_mi: 6_336_000 / 3937,
  },
  area: { uk_acre: 43_560 * FOOT ** 2, us_acre: 43_560 * (1200 / 3937) ** 2, 'ar*': 100, ha: 10_000, Morgen: 2500 },
  volume: {
    tsp: FLUID_OUNCE / 6,
    tspm: 5e-6,
    tbs: FLUID_OUNCE / 2,
    oz: FLUID_OUNCE,
    cup: 8 * FLUID_OUNCE,
    'pt us_pt': 16 * FLUID_OUNCE,
    qt: 32 * FLUID_OUNCE,
    gal: 128 * FLUID_OUNCE,
    'uk_pt*': BRITISH_GALLON / 8,
    uk_qt: BRITISH_GALLON / 4,
    uk_gal: BRITISH_GALLON,
    'l* L* lt*': 1e-3,
    barrel: 42 * 128 * FLUID_OUNCE,
    bushel: 2150.42 * INCH ** 3,
    'GRT regton': 100 * FOOT ** 3,
    MTON: 40 * FOOT ** 3,
  },
  time: { yr: 31_557_600, 'day d': 86_400, hr: 3600, 'mn min': 60, 'sec* s*': 1 },
  speed: {
    'm/s* m/sec*': 1,
    'm/h* m/hr*': 1 / 3600,
    'mph*': MILE / 3600,
    kn: 1852 / 3600,
    admkn: (6080 * FOOT) / 3600,
  },
  pressure: { 'Pa* p*': 1, 'atm* at*': 101_325, 'mmHg*': 133.322, psi: POUND_FORCE / INCH ** 2, Torr: 101_325 / 760 },
  force: { 'N*': 1, 'dyn* dy*': 1e-5, lbf: POUND_FORCE, 'pond*': 9.80665e-3 },
  energy: {
    'J*': 1,
    'e*': 1e-7,
    'c*': 4.184,
    'cal*': 4.1868,
    'eV* ev*': 1.602176487e-19,
    'HPh hh': 3600 * HORSEPOWER,
    'Wh* wh*': 3600,
    flb: FOOT * POUND_FORCE,
    'BTU btu': 1055.05585262,
  },
  power: { 'W* w*': 1, 'HP h': HORSEPOWER, PS: 735.49875 },
  magnetism: { 'T*': 1, 'ga*': 1e-4 },
  temperature: { 'K* kel*': 1, 'C cel': 1, 'F fah': 5 / 9, Rank: 5 / 9, Reau: 1.25 },
  information: { 'bit*': 1, 'byte*': 8 },
}

/** Water freezes at this reading. Temperatures are converted by way of degrees Celsius. */
const FREEZING: Sizes = { K: 273.15, kel: 273.15, F: 32, fah: 32, Rank: 491.67 }

const METRIC_PREFIXES: Sizes = {
  Y: 24,
  Z: 21,
  E: 18,
  P: 15,
  T: 12,
  G: 9,
  M: 6,
  k: 3,
  h: 2,
  da: 1,
  e: 1,
  d: -1,
  c: -2,
  m: -3,
  u: -6,
  n: -9,
  p: -12,
  f: -15,
  a: -18,
  z: -21,
  y: -24,
}
const BINARY_PREFIXES = ['ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei', 'Zi', 'Yi']

interface Unit {
  readonly quantity: string
  readonly size: number
  readonly zero: number
}

function listUnits(): Map<string, Unit> {
  const plain = new Map<string, Unit>()
  const prefixed = new Map<string, Unit>()
  const add = (quantity: string, sizes: Sizes, suffix = '', power = 1): void => {
    for (const [spellings, size] of Object.entries(sizes)) {
      for (const spelling of spellings.split(' ')) {
        const name = spelling.replace('*', '') + suffix
        const scaled = (scale: number): Unit => ({
          quantity,
          size: (size * scale) ** power,
          zero: (FREEZING[name] ?? 0) / scale,
        })
        plain.set(name, scaled(1))
        if (!spelling.endsWith('*') || /^ly./.test(name)) continue
        for (const [prefix, exponent] of Object.entries(METRIC_PREFIXES))
          prefixed.set(prefix + name, scaled(Number(`1e${exponent}`)))
        if (quantity !== 'information') continue
        for (const [index, prefix] of BINARY_PREFIXES.entries())
          prefixed.set(prefix + name, scaled(1024 ** (index + 1)))
      }
    }
  }
  for (const [quantity, sizes] of Object.entries(QUANTITIES)) add(quantity, sizes)
  for (const caret of ['', '^']) {
    add('area', LENGTHS, `${caret}2`, 2)
    add('volume', LENGTHS, `${caret}3`, 3)
  }
  return new Map([...prefixed, ...plain])
}

let units: Map<string, Unit> | undefined

export function convertUnits(amount: number, fromName: string, toName: string): number | CellError {
  units ??= listUnits()
  const [from, to] = [units.get(fromName), units.get(toName)]
  if (!from || from.quantity !== to?.quantity) return ERRORS.na
  return ((amount - from.zero) * from.size) / to.size + to.zero
}
