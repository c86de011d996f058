// Runs the command of a build on a small generated site, and traces its output and the files it leaves.
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { generateAction, toSource } from './actions.mjs'
import { encodePage, generateLongParagraph, generatePage } from './pages.mjs'

const PAGES = 30

/** With no `--mode`, the command aligns a replacement only where it has to. No other entry does that. */
const COMMANDS = [
  [
    '--find',
    'Acme Cloud',
    '--find',
    'green tea',
    '--find',
    'teapot',
    '--replace',
    'Apexian Sky Pro',
    '--attributes',
    '--write',
  ],
  [
    '--regex',
    String.raw`(\w+)\s+(\w+)(\s+\w+\s+\w+\s+)?(\w)?`,
    '--replace',
    '$2s and $1$3new$4',
    '-w',
    '--except',
    'code',
    '--diff',
    '--check',
  ],
  ['--config', 'config.mjs', '--out-dir', 'out'],
  [
    '--terms',
    'terms.csv',
    '-i',
    '--wrap',
    '<a href="$<url>">',
    '--once=url',
    '--mode',
    'whole',
    '--idempotent',
    '--write',
  ],
  ['--find', 'tea', '-w', '--list', '--json', '--lang', 'de,en'],
  ['--plain', '--add-bdry', ':apart'],
  ['--find', 'tea', '--replace', 'hot tea', '--idempotent', '--template', '--limit', '3', '--diff'],
]

/** Gives `{ args, files }`, where `files` holds the content of each file by its path. */
export function generateCommandCase(random, index) {
  const isPortable = (action) => !/load\(/.test(toSource(action))
  const actions = random.several(3, 3, () => generateAction(random)).filter(isPortable)
  const files = {
    'terms.csv': 'term,url\ntea,/tea\ngreen tea,/tea\nAcme,/acme\n',
    'config.mjs': `import { html, terms } from 'fibrio-ts'\nexport default { actions: [${actions.map(toSource)}] }`,
  }
  for (let number = 0; number < PAGES; number++) {
    const input = generatePage(random)
    const { page } = random.chance(0.2) ? encodePage(random, input) : input
    files[`site/${number}.${input.options.xml ? 'xhtml' : 'html'}`] = page
  }
  files[`site/${PAGES}.html`] = random.several(4, 4, () => generateLongParagraph(random)).join('\n')
  return { args: [...COMMANDS[index % COMMANDS.length], 'site'], files }
}

export function traceCommand(build, { args, files }) {
  const folder = mkdtempSync(join(tmpdir(), 'fibrio-compare-'))
  try {
    mkdirSync(join(folder, 'site'))
    for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, path), content)
    const main = join(build.folder, 'dist/cli/main.js')
    const run = spawnSync(process.execPath, [main, ...args], { cwd: folder, encoding: 'utf8' })
    if (run.error) throw run.error

    const lines = []
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true })
    const paths = entries
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
    for (const path of paths.sort()) {
      lines.push(JSON.stringify([relative(folder, path), readFileSync(path, 'latin1')]))
    }
    const messages = run.stderr.replaceAll(folder, '.').replace(/[\d.]+ s$/gm, '')
    lines.push(...run.stdout.split('\n'), ...messages.split('\n'), `exit status ${run.status}`)
    return { lines, edited: /[1-9]\d* (would be )?changed/.test(messages), threw: run.status === 2 }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
