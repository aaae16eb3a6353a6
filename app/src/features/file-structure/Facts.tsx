import './facts.css'
import { Fragment, type ReactNode } from 'react'

/** Labels and their values, less those that have none. */
export function Facts({ facts }: { readonly facts: Readonly<Record<string, string | undefined>> }): ReactNode {
  const known = Object.entries(facts).filter(([, value]) => value)
  if (known.length === 0) return null
  return (
    <dl className="facts">
      {known.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  )
}
