import { LINK_SCHEMES, type LinkTarget } from '@keepsheet/engine'

/** A link's target as one text. */
export const linkText = ({ address, place }: LinkTarget): string => [address, place].filter(Boolean).join('#')

/** The URL to open, or undefined for files, scripts and all else that a workbook must not be able to launch. */
export function openableUrl(link: LinkTarget): string | undefined {
  if (link.address === '') return undefined
  try {
    const url = new URL(linkText(link))
    return LINK_SCHEMES.includes(url.protocol.slice(0, -1)) ? url.href : undefined
  } catch {
    return undefined
  }
}

/** Adds the scheme that people leave out of a web or email address. */
export function completeAddress(typed: string): string {
  const address = typed.trim()
  if (/^[a-z][a-z\d+-]*:(?!\d+(\/|$))/i.test(address) || /^([\\/.]|$)/.test(address)) return address
  return /^[^\s/@]+@[^\s/@]+$/.test(address) ? `mailto:${address}` : `https://${address}`
}
