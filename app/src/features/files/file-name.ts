/** Endings that would make Excel expect something other than what Keepsheet writes. */
const FOREIGN_ENDING = /\.(slk|dif|dbf|csv|tsv|tab|txt|html?|mht|mhtml|xml|xls[xmb]|xlt[xm]|ods)$/i

/** The name to save under: the original one, unless it would keep Excel from opening the file. */
export function savedName(fileName: string): string {
  return /\.xl[stawm]$/i.test(fileName) ? fileName : `${fileName.replace(FOREIGN_ENDING, '')}.xls`
}
