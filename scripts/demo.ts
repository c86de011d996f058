// Usage: npm start
// Runs three actions on the sample page and prints the lines that they changed.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { diffLines } from 'diff'
import { compile } from '../src'

const PAGE = 'fixtures/sample.html'

const polish = compile([
  { find: /cold\sbrew/gi, wrap: 'mark' },
  { find: /\d+ (?:g|ml)\b/g, wrap: '<span class="amount"></span>' },
  { find: /(\d+)-(\d+)(?= hours)/g, replace: '$1–$2' },
])

function paint(colour: 'red' | 'green', text: string): string {
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return text
  return `\x1b[${colour === 'red' ? 31 : 32}m${text}\x1b[39m`
}

function printChangedLines(before: string, after: string): void {
  let lineNumber = 1
  for (const { added, removed, value, count } of diffLines(before, after)) {
    if (removed) console.log(`\n${PAGE}:${lineNumber}`)
    if (!added) lineNumber += count
    if (!added && !removed) continue
    for (const line of value.trimEnd().split('\n')) {
      console.log(added ? paint('green', `+ ${line.trim()}`) : paint('red', `- ${line.trim()}`))
    }
  }
}

const page = readFileSync(join(__dirname, '..', PAGE), 'utf8')
const { output, matches } = polish.run(page)

console.log('Marking "cold brew", wrapping amounts, and putting an en dash in ranges of hours.')
printChangedLines(page, output)
console.log(`
${matches} matches. All other lines are the same, byte for byte, although "cold brew" is also
in the title, a comment, an alt text, a textarea, a script, and across two list items.`)
