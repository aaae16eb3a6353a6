import type { NameInfo } from '@keepsheet/engine'

/** A name as the user wrote it. */
export type NameDraft = Pick<NameInfo, 'name' | 'sheet' | 'formula'>
