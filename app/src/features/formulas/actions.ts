import { LocateFixed, Sigma, SquareFunction, Tag } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { autoSum, insertFunction } from './formula-commands.ts'

export const formulaActions = {
  autoSum: {
    label: 'AutoSum',
    icon: Sigma,
    shortcuts: ['Alt+='],
    places: ['insert.formula', 'toolbar.data'],
    keywords: 'total add',
    whileTyping: 'keep',
    run: autoSum,
  },
  insertFunction: {
    label: 'Function…',
    icon: SquareFunction,
    shortcuts: ['Shift+F3'],
    places: ['insert.formula'],
    keywords: 'insert formula fx',
    whileTyping: 'keep',
    run: insertFunction,
  },
  manageNames: {
    label: 'Names…',
    icon: Tag,
    shortcuts: ['Mod+F3'],
    places: ['data.names'],
    keywords: 'define named range manager',
    run: () =>
      openDialog(
        () => import('./NamesDialog.tsx'),
        engine.formulas.reference(currentTarget()).then((reference) => ({ reference })),
      ),
  },
  goTo: {
    label: 'Go to',
    icon: LocateFixed,
    shortcuts: ['Mod+G'],
    places: ['edit.find'],
    keywords: 'cell jump name box',
    run: () => document.getElementById('name-box')?.focus(),
  },
} satisfies Actions
