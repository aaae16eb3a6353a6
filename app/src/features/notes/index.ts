import type { Feature } from '../../core/feature.ts'
import { noteActions } from './actions.ts'
import { NotesLayer } from './NotesLayer.tsx'
export const notesFeature: Feature = { actions: [noteActions], views: { overlay: NotesLayer } }
