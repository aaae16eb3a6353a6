export { DraftList } from './DraftList.tsx'
export { startRecovery } from './start.ts'
