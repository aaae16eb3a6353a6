import type { PartEdits } from '../../model/part-edits.ts'
import { adjustRules } from '../relocation/adjust-rules.ts'
import { clearRules, pasteRules } from './copy-rules.ts'
import type { RuleKind } from './rule-kinds.ts'
import { mapFormulas, rulesOf, setRules } from './rule-kinds.ts'

/** Edits treat conditional formats and validation alike, except in what they are pasted and cleared with. */
export function ruleEdits(kind: RuleKind, goesWith: 'formats' | 'all'): PartEdits {
  return {
    move: (sheet, change) => adjustRules(sheet, change, kind),
    copy: {
      with: goesWith,
      apply(paste, { skipBlanks }) {
        if (!skipBlanks) pasteRules(paste, kind)
      },
    },
    clear: { with: goesWith, apply: (sheet, range) => clearRules(sheet, range, kind) },
    sort: null,
    reviseFormulas: (sheet, revise) =>
      setRules(
        sheet,
        kind,
        rulesOf(sheet, kind).map((rule) => mapFormulas(rule, revise)),
      ),
    renameSheet: null,
  }
}
