export type {
  ConditionalFormatInfo,
  NewConditionalFormat,
  SheetConditionalFormats,
} from '../facets/conditional-formats.ts'
export type { SheetValidation, ValidationAlert, ValidationRule } from '../facets/validation.ts'
export { type FunctionInfo, listFunctions } from '../formula/functions/catalogue.ts'
export type { ConditionalLook } from '../formula/rules/conditional-looks.ts'
export type { Choice } from '../formula/rules/validation.ts'
export type { AlertStyle, IconSet, RuleMessage, RuleOperator, ValidationType } from '../model/rules.ts'
