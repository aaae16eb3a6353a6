import type { DateOrder, Locale } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { chooseLocale, localeWith, useLocale } from '../../core/document/locale.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { type Option, optionsOf, SelectField } from '../../ui/fields.tsx'
import { dateText } from '../cells/index.ts'

const DECIMALS: Readonly<Record<Locale['decimal'], string>> = { '.': 'Point', ',': 'Comma' }
const ORDERS: Readonly<Record<DateOrder, string>> = {
  mdy: 'Month, day, year',
  dmy: 'Day, month, year',
  ymd: 'Year, month, day',
}

function withDefault<T extends string>(labels: Readonly<Record<T, string>>, browsers: T): Option<T | ''>[] {
  return [{ value: '', label: `As the browser (${labels[browsers].toLowerCase()})` }, ...optionsOf(labels)]
}

export default function LocaleDialog(): ReactNode {
  const [choice, setChoice] = useState(useLocale.getState().choice)
  const [browser, locale] = [localeWith({}), localeWith(choice)]
  return (
    <Dialog
      title="Numbers and dates"
      description="How you type them and how they are shown in this browser. The file is not changed. With a decimal comma, formulas take semicolons between arguments, as in =SUM(1,5;2)."
      onSubmit={() => chooseLocale(choice)}
    >
      <SelectField
        label="Decimal separator"
        hint={`1${locale.group}234${locale.decimal}5`}
        options={withDefault(DECIMALS, browser.decimal)}
        value={choice.decimal ?? ''}
        onChange={(decimal) => setChoice({ ...choice, decimal: decimal || undefined })}
      />
      <SelectField
        label="Date order"
        hint={dateText(new Date(new Date().getFullYear(), 11, 31), locale)}
        options={withDefault(ORDERS, browser.dateOrder)}
        value={choice.dateOrder ?? ''}
        onChange={(dateOrder) => setChoice({ ...choice, dateOrder: dateOrder || undefined })}
      />
    </Dialog>
  )
}
