// The rules for app/src that Biome cannot express: no circle between folders, a feature is reached only through its
// index, importing a module starts nothing, and no command reads the raw selection.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const ENTRY_POINTS = ['main.tsx', 'worker/main.ts', 'features/drawings/metafile-worker.ts']
const RELATIVE_IMPORT = /(?:from |import ?\(?)'(\.[^']+)'/g
/** Biome's formatter indents everything but top-level statements, and only these declare without running. */
const STATEMENT = /^(?!(?:import|export|const|let|function|async function|class|interface|type|declare)\b)[a-z]/im
const TEMPLATE_OR_COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*|'(?:\\.|[^'\n])*'|`(?:\\.|[^`])*`/g
const RAW_SELECTION = /\bcurrentRange\b|\buseSelection(\.getState|\(\)|\(.*\branges\b)|\brawSelection\b/
const COMMANDS = /^(features|shell|worker\/api)\//
/** These show the selection or remember it as it was made, and leave it to `cellsOf` which cells are changed. */
const SELECTION_READERS = [
  'features/clipboard/RangeTools.tsx',
  'features/clipboard/clipboard.ts',
  'features/data/Totals.tsx',
  'features/formulas/NameBox.tsx',
  'worker/api/entry.ts',
]

const featureOf = (path) => /^features\/[^/]+/.exec(path)?.[0]

/** One circle among the edges, as the folders along it. */
function findCircle(edges) {
  const done = new Set()
  const visit = (trail) => {
    const folder = trail.at(-1)
    if (trail.indexOf(folder) < trail.length - 1) return trail.slice(trail.indexOf(folder))
    if (done.has(folder)) return undefined
    const circle = [...(edges.get(folder)?.keys() ?? [])].map((next) => visit([...trail, next])).find(Boolean)
    done.add(folder)
    return circle
  }
  return [...edges.keys()].map((folder) => visit([folder])).find(Boolean)
}

/** `groupOf` says which folder a file counts as. */
function circleProblems(imports, groupOf) {
  const edges = new Map()
  for (const [file, target] of imports) {
    const [from, to] = [groupOf(file), groupOf(target)]
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, `${file} imports ${target}`))
  }
  const circle = findCircle(edges)
  if (!circle) return []
  const steps = circle.slice(1).map((folder, index) => edges.get(circle[index]).get(folder))
  return [`Folders import each other in a circle: ${steps.join('; ')}`]
}

/** Takes source texts by their paths under app/src. */
export function importProblems(sources) {
  const imports = Object.entries(sources).flatMap(([file, text]) =>
    [...text.matchAll(RELATIVE_IMPORT)].map(([, path]) => [file, posix.join(posix.dirname(file), path)]),
  )
  const pastIndex = imports.filter(([file, target]) => {
    const feature = featureOf(target)
    return feature && feature !== featureOf(file) && target !== `${feature}/index.ts`
  })
  const starting = Object.keys(sources).filter(
    (file) => !ENTRY_POINTS.includes(file) && STATEMENT.test(sources[file].replace(TEMPLATE_OR_COMMENT, "''")),
  )
  const reading = Object.keys(sources).filter(
    (file) => COMMANDS.test(file) && !SELECTION_READERS.includes(file) && RAW_SELECTION.test(sources[file]),
  )
  return [
    ...reading.map((file) => `${file} reads the raw selection: use activeCell(), or core/sheet/target.ts`),
    ...pastIndex.map(([file, target]) => `${file} imports ${target}: use that feature's index.ts`),
    ...starting.map((file) => `${file} runs a statement when it is imported: move it to the feature's start`),
    ...new Set([
      ...circleProblems(imports, posix.dirname),
      ...circleProblems(imports, (file) => featureOf(file) ?? file.split('/')[0]),
    ]),
  ]
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const root = fileURLToPath(new URL('../app/src/', import.meta.url))
  const files = readdirSync(root, { recursive: true }).filter((file) => /(?<!\.test)\.tsx?$/.test(file))
  const sources = files.map((file) => [file.replaceAll('\\', '/'), readFileSync(root + file, 'utf8')])
  const problems = importProblems(Object.fromEntries(sources))
  for (const problem of problems) console.error(problem)
  process.exitCode = problems.length > 0 ? 1 : 0
}
