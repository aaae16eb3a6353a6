import { argumentSeparator, type FunctionInfo } from '@keepsheet/engine'
import { Fragment, type ReactNode } from 'react'
import { currentLocale } from '../../core/document/locale.ts'

interface SignatureProps {
  readonly info: FunctionInfo
  /** The argument to mark, counted from 0. */
  readonly argument?: number
}

/** How a function is called, such as ROUND(number, digits). */
export function Signature({ info: { name, parameters, repeats }, argument = -1 }: SignatureProps): ReactNode {
  const separator = `${argumentSeparator(currentLocale())} `
  const firstRepeated = parameters.length - repeats
  const marked =
    repeats > 0 && argument > firstRepeated ? firstRepeated + ((argument - firstRepeated) % repeats) : argument
  return (
    <span className="signature">
      {name}(
      {parameters.map((parameter, index) => {
        const text = parameter.optional ? `[${parameter.name}]` : parameter.name
        return (
          <Fragment key={parameter.name}>
            {index > 0 && separator}
            {index === marked ? <mark>{text}</mark> : text}
          </Fragment>
        )
      })}
      {repeats > 0 && `${separator}…`})
    </span>
  )
}
