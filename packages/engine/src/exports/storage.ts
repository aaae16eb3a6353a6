export type { EditableProperties, SummaryProperties } from '../biff/properties/summary.ts'
export type { DocumentProperties } from '../facets/properties.ts'
export type { BookStorage, StorageEntry, StoragePath } from '../facets/storage.ts'
