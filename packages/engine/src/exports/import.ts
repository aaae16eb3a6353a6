export { MAX_FILE_SIZE } from '../import/limits.ts'
export { CODE_PAGES } from '../model/conversion/code-pages.ts'
export type { ImportChoices, ImportOptions, Notice } from '../model/conversion/notices.ts'
