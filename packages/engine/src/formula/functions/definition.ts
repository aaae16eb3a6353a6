/** How a token hands over what it stands for ([MS-XLS] 2.5.198.25). */
export type OperandClass = 'reference' | 'value' | 'array'
export type Conversion = 'keep' | 'value' | 'array' | 'inherit' | 'inheritArray'
export interface Parameter {
  readonly name: string
  readonly optional: boolean
  readonly operand: OperandClass
  readonly conversion: Conversion
}
export interface FunctionDefinition {
  readonly name: string
  readonly id: number | undefined
  readonly origin: 'builtIn' | 'addIn' | 'future' | 'macro'
  readonly minArgs: number
  readonly maxArgs: number
  readonly parameters: readonly Parameter[]
  readonly repeats: number
  readonly returns: OperandClass
  readonly volatile: boolean
  readonly summary: string
}
export function parameterAt({ parameters, repeats }: FunctionDefinition, index: number): Parameter | undefined {
  const first = parameters.length - repeats
  return parameters[index < first || repeats === 0 ? index : first + ((index - first) % repeats)]
}
