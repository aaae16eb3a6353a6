const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'That is a folder.',
  EACCES: 'Permission is denied.',
  ENOSPC: 'The disk is full.',
  'password-required': 'It has a password. Give it in KEEPSHEET_PASSWORD or with --password-file.',
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  return ('code' in error && SYSTEM_ERRORS[String(error.code)]) || error.message
}

/** Text from a file must not be able to steer the terminal, or to pass for another line. */
const printable = (line: string): string =>
  line.replace(/\p{Cc}/gu, (control) =>
    control === '\n' ? '\\n' : `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )

export const print = (line: string): void => console.log(printable(line))
export const printError = (line: string): void => console.error(printable(line))
