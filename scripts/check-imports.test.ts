import { expect, test } from 'vitest'
import { importProblems } from './check-imports.js'

const importing = (...paths: string[]) => paths.map((path) => `import { a } from '${path}'\n`).join('')

test('features that use each other one way, through the index, pass', () => {
  const sources = {
    'features/a/index.ts': `${importing('../b/index.ts', './own.ts')}export const text = \`\nrun()\`\n`,
    'features/b/index.ts': importing('../../core/feature.ts'),
    'main.tsx': 'start()\n',
  }
  expect(importProblems(sources)).toEqual([])
})

test.each([
  ['an import past an index', { 'shell/App.tsx': importing('../features/a/own.ts') }, /use that feature's index/],
  [
    'a command that reads the selection',
    { 'features/a/b.ts': 'const c = () => useSelection.getState()' },
    /raw selection/,
  ],
  ['a call that reads a target', { 'worker/api/a.ts': 'const b = (c) => c.rawSelection' }, /raw selection/],
  ['a statement at the top', { 'core/a.ts': 'const a = 1\nstore.subscribe(a)\n' }, /runs a statement/],
  [
    'two folders that import each other, once on need',
    { 'grid/view/a.ts': importing('../input/b.ts'), 'grid/input/c.ts': "const d = () => import('../view/d.ts')" },
    /circle/,
  ],
  [
    'a circle through a subfolder',
    { 'features/a/part/own.ts': importing('../../b/index.ts'), 'features/b/own.ts': importing('../a/index.ts') },
    /circle/,
  ],
])('%s is found', (_, sources, problem) => {
  expect(importProblems(sources)).toEqual([expect.stringMatching(problem)])
})
