import { convert } from './convert.ts'
import { diff } from './diff.ts'
import { messageOf, printError } from './output.ts'

/** Runs a command and gives its exit status, which is 2 if it could not do its work at all. */
export function runCommand(name: 'convert' | 'diff', args: string[]): number {
  try {
    return { convert, diff }[name](args)
  } catch (error) {
    printError(`keepsheet ${name}: ${messageOf(error)}`)
    return 2
  }
}
