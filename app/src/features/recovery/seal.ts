/** JSON under AES-256-GCM, with a key that PBKDF2-SHA-256 makes of the workbook's password. */
export interface Sealed {
  readonly salt: Uint8Array<ArrayBuffer>
  readonly iterations: number
  readonly iv: Uint8Array<ArrayBuffer>
  readonly data: ArrayBuffer
}

const ITERATIONS = 100_000

const randomBytes = (count: number): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(count))

async function keyOf(password: string, { salt, iterations }: Pick<Sealed, 'salt' | 'iterations'>): Promise<CryptoKey> {
  const secret = await crypto.subtle.importKey('raw', new TextEncoder().encode(password), 'PBKDF2', false, [
    'deriveKey',
  ])
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations }
  return crypto.subtle.deriveKey(derivation, secret, { name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt'])
}

export type Sealer = (value: unknown) => Promise<Sealed>

/** Undefined on an insecure origin, where browsers offer no encryption. */
export function sealerFor(password: string): Sealer | undefined {
  if (!crypto.subtle) return undefined
  const derivation = { salt: randomBytes(16), iterations: ITERATIONS }
  const key = keyOf(password, derivation)
  return async (value) => {
    const iv = randomBytes(12)
    const plain = new TextEncoder().encode(JSON.stringify(value))
    return { ...derivation, iv, data: await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, await key, plain) }
  }
}

export async function unseal(sealed: Sealed, password: string): Promise<unknown> {
  const plain = await crypto.subtle.decrypt(
    { name: 'AES-GCM', iv: sealed.iv },
    await keyOf(password, sealed),
    sealed.data,
  )
  return JSON.parse(new TextDecoder().decode(plain))
}
