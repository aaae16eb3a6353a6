// Checks the built engine against packages/engine/released-api.txt: every line there must still hold.
// `check-api.js --write` records the present API instead, which is done for a release.
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const ENGINE = fileURLToPath(new URL('../packages/engine/', import.meta.url))
const SNAPSHOT = join(ENGINE, 'released-api.txt')
const ENTRY_POINTS = ['index.d.ts', 'cfb/index.d.ts']
const RE_EXPORT = /^export (type )?\{([^}]*)\} from '(.*)\.[jt]s';$/gm

const declarationsIn = (path) => readFileSync(path, 'utf8').replace(/ *\/\*\*[\s\S]*?\*\/\n?/g, '')
const oneLine = (text) =>
  text
    .replace(/import\([^)]*\)\./g, '')
    .replace(/\s+/g, ' ')
    .trim()

/** Splits at a separator that stands outside all brackets. */
function split(text, separator) {
  const parts = ['']
  let depth = 0
  for (const [token] of text.matchAll(/=>|'[^']*'|"[^"]*"|[\s\S]/g)) {
    if ('([{<'.includes(token)) depth++
    if (')]}>'.includes(token)) depth--
    if (token === separator && depth === 0) parts.push('')
    else parts[parts.length - 1] += token
  }
  return parts.map(oneLine).filter(Boolean)
}

/** A line for each member or alternative, so that adding one changes no other. */
function linesOf(declaration, name, isValue) {
  const [, alias] = /^type \w+ = ([\s\S]*);$/.exec(declaration) ?? []
  if (alias) return split(alias, '|').map((alternative) => `type ${name} | ${alternative}`)
  const [, head, body] = /^((?:abstract )?(?:class|interface) .*) \{\n([\s\S]*)\}$/.exec(declaration) ?? []
  if (!head) return [oneLine(declaration)]
  const isPublic = (member) => !/^(private|protected|#)/.test(member) && (isValue || !member.startsWith('constructor'))
  const members = split(body, ';').filter(isPublic)
  return [`${isValue ? '' : 'type '}${head}`, ...members.map((member) => `${name}: ${member}`)]
}

function describe(path, name, isValue) {
  const text = declarationsIn(path)
  const declared = new RegExp(`^export (?:declare )?((?:abstract )?\\w+ ${name}\\b.*(?:\\n[ }].*)*)`, 'gm')
  const own = [...text.matchAll(declared)].flatMap(([, declaration]) => linesOf(declaration, name, isValue))
  if (own.length > 0) return own
  const [, , , from] = [...text.matchAll(RE_EXPORT)].find(([, , names]) => names.match(/\w+/g).includes(name)) ?? []
  if (!from) throw new Error(`${path} does not declare ${name}.`)
  return describe(join(dirname(path), `${from}.d.ts`), name, isValue)
}

function apiOf(dist) {
  return ENTRY_POINTS.flatMap((entry) => {
    const path = join(dist, entry)
    const exported = [...declarationsIn(path).matchAll(RE_EXPORT)].flatMap(([, allTypes, names]) =>
      split(names, ',').map((name) => [name.replace('type ', ''), !allTypes && !name.startsWith('type ')]),
    )
    return exported.sort().flatMap(([name, isValue]) => describe(path, name, isValue))
  })
}

const { write, dist } = parseArgs({
  options: { write: { type: 'boolean' }, dist: { type: 'string', default: join(ENGINE, 'dist') } },
}).values
const api = apiOf(dist)
if (write) writeFileSync(SNAPSHOT, `${api.join('\n')}\n`)
const lost = readFileSync(SNAPSHOT, 'utf8')
  .trim()
  .split('\n')
  .filter((line) => !api.includes(line))
if (lost.length > 0) {
  console.error(`The released API has changed:\n${lost.join('\n')}`)
  console.error('\nIf programs written against these lines still work, rewrite the lines in released-api.txt.')
  process.exitCode = 1
}
