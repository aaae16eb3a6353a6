export type Attributes = Readonly<Record<string, string | number>>

export function svgElement(tag: string, attributes: Attributes, ...children: SVGElement[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  element.append(...children)
  return element
}

export const boxPath = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`

/** Gathers shapes that look alike into one path each. */
export class Paths<Look> {
  private readonly groups = new Map<string, { look: Look; data: string }>()

  add(key: string, look: Look, data: string): void {
    const group = this.groups.get(key)
    if (group) group.data += data
    else this.groups.set(key, { look, data })
  }

  list(): { look: Look; data: string }[] {
    return [...this.groups.values()]
  }
}
