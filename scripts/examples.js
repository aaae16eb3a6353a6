// The examples in our Markdown are programs. Two kinds of comment in them are claims, which get checked:
//   expression // => value
//   statement // throws 'code'
// A block fenced as ```ts no-run is not an example.

/**
 * The ```ts blocks of a page, with their claims turned into calls of `claimEqual` and `claimThrows`.
 * @param {string} markdown
 * @returns {{ line: number, code: string }[]}
 */
export function examplesOf(markdown) {
  return [...markdown.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(({ 1: code = '', index }) => ({
    line: markdown.slice(0, index).split('\n').length,
    code: code
      .replace(/^( *)(\S.*?) +\/\/ => (.+)$/gm, '$1claimEqual($2, $3)')
      .replace(/^( *)(\S.*?) +\/\/ throws ('.+?').*$/gm, '$1claimThrows(() => { $2 }, $3)'),
  }))
}
