export class SheetConditionalFormats {
  constructor(_session: unknown, _sheet: unknown) {}
}
