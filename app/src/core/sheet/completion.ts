/** Text of the column that AutoComplete has put after what was typed. It is selected, so the next key replaces it. */
export interface Completion {
  /** The whole text, spelled as the column has it. */
  readonly text: string
  /** When it came on the screen, on the clock of events. */
  readonly shownAt: number
}

/** In milliseconds. A key that comes sooner after a completion appeared was on its way already. */
const TIME_TO_SEE = 150

export const wasSeen = ({ shownAt }: Completion, time: number): boolean => time - shownAt >= TIME_TO_SEE
