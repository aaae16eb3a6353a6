/** The 16-bit hash that checks a password, for protection and for XOR obfuscation ([MS-OFFCRYPTO] 2.3.7.1). */
export function passwordVerifier(password: Iterable<number>): number {
  const bytes = [...password]
  const rotate15 = (value: number): number => ((value << 1) & 0x7fff) | (value >> 14)
  return [bytes.length, ...bytes].reduceRight((hash, byte) => rotate15(hash) ^ byte, 0) ^ 0xce4b
}
