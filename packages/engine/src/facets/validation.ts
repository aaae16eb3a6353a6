export class SheetValidation {
  constructor(_session: unknown, _sheet: unknown) {}
}
