import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { findInputs } from '../../../src/cli/files/inputs'
import { prints, Sandbox, WRAP_A } from './sandbox'

const { PROPERTY_SEED = '1', PROPERTY_RUNS = '200' } = process.env
const sample = (arbitrary, numRuns) =>
  fc.sample<string>(arbitrary, { seed: Number(PROPERTY_SEED), numRuns })
const any = fc.constantFrom
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))
const some = (item, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((texts) => texts.join(''))

const ODD = [...'_-.,+!^$#@|()[]{}*?\\ é😀']
const FOLDERS = ['', '', 'a/', 'b/', '.a/', '_1/', 'a/b/', 'a/.b/', 'b/a/1/']
const NUMBERS = [
  '1',
  '2',
  '3',
  '10',
  '12',
  '01',
  '02',
  '03',
  '-1',
  'ab',
  'a',
  'b',
  'B',
  '.a',
  ...ODD,
]
const stem = some(fc.oneof(any(...'abB12'), any(...ODD)), 3)
const names = [
  ...new Set([
    ...NUMBERS,
    ...sample(joined(any(...FOLDERS), fc.oneof(stem, any(...NUMBERS))), 120),
  ]),
].map((name) => `${name}.html`)
const tree = new Sandbox(Object.fromEntries(names.map((name) => [`t/${name}`, ''])))

const member = any(
  ...'a b _ 1 a-c 0-9 A-Z é 😀 * ? . \\] \\\\ \\- \\! [:alpha:] [:digit:] [:upper:] [:punct:] [:space:] [:print:] [:graph:] [:alnum:]'.split(
    ' ',
  ),
)
const bracket = joined(any('[', '[!', '[^', '[]', '[!]', '[-'), some(member, 2), any(']'))
const atom = fc.oneof(
  any(...'ab1_.'),
  any('*', '*', '?'),
  bracket,
  any(...ODD).map((char) => `\\${char}`),
)
const word = some(atom, 2)
const extglob = joined(
  any('@(', '?(', '*(', '+(', '!('),
  fc.oneof(word, joined(word, any('|'), word), any('a|+(1|2)')),
  any(')'),
)
const braces = fc.oneof(
  any('{1..12}', '{01..3}', '{12..1..2}', '{-1..2}', '{a..c}', '{a,{1..3},{b,_}}', '{,a}', '{a}'),
  joined(any('{'), word, any(','), word, any('}')),
)
const folder = fc.oneof(
  any('', '', '', '**/', '*/', '{a,b/a}/', '{.a,*}/**/', '.*/', './', 'a/**/'),
  joined(fc.oneof(bracket, extglob), any('/')),
)
const glob = joined(
  any('t/'),
  folder,
  some(fc.oneof(atom, extglob, braces), 2),
  any('.html', '*.html', '*', '/', '/**'),
)
const globs = sample(glob, Number(PROPERTY_RUNS))
  // Bash lets these climb out of the tree, or has ways of its own with an extglob after a star.
  .filter((text) => !/(^|[/{,}])(\\?\.[{},\\]*){2}|([*?]|\*[^{]*\})[*?+@!]\(/.test(text))

function bash(script) {
  const options = ['-O', 'globstar', '-O', 'extglob', '-O', 'nullglob', '-O', 'globskipdots']
  return spawnSync('bash', options, {
    input: script,
    cwd: tree.folder,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    encoding: 'utf8',
    maxBuffer: 1e9,
  })
}

/** For each glob, the files that bash matches, and those in the folders that it matches. */
function matchedByBash(setup) {
  const lines = globs.map((text) => `printf '%s\\t' ${text}; echo`)
  const outputs = bash([setup, ...lines].join('\n')).stdout.split('\n')
  return outputs.map((output) => {
    const paths = output.split('\t').map((path) => path.replace(/\/(\.?\/|\.$)+/g, '/'))
    return all.filter((name) =>
      paths.some((path) => path && (name === path || name.startsWith(path.replace(/\/?$/, '/')))),
    )
  })
}

const all = names.map((name) => `t/${name}`).sort()
const pagesOf = async (flags) =>
  (await findInputs(flags, () => {})).map(({ path }) => path.slice(tree.folder.length + 1)).sort()

// An older bash, or one with no UTF-8 locale, matches otherwise.
const hasBash = bash('[[ é == ? ]]').status === 0

;(hasBash ? describe : describe.skip)('generated globs', () => {
  it('take the pages that bash matches', async () => {
    const expected = matchedByBash('')
    for (const [index, text] of globs.entries()) {
      if (existsSync(tree.path(text))) continue
      expect([text, await pagesOf({ paths: [`${tree.folder}/${text}`] })]).toEqual([
        text,
        expected[index],
      ])
    }
  })

  it('ignore the pages that bash matches', async () => {
    const expected = matchedByBash('shopt -s dotglob')
    for (const [index, text] of globs.entries()) {
      if (index % 3 > 0 || text.endsWith('/')) continue
      const flags =
        index % 2 ? { paths: [tree.folder], ignore: [text] } : { paths: [tree.folder, `!${text}`] }
      const kept = new Set(await pagesOf(flags))
      expect([text, all.filter((name) => !kept.has(name))]).toEqual([text, expected[index]])
    }
  })
})

describe('the command', () => {
  const files = ['g/.h.html', 'g/[id]/a.html', 'g/_draft.html', 'g/p1.html', 'g/p12.html']
  const site = new Sandbox(Object.fromEntries(files.map((name) => [name, 'a'])))

  test.concurrent.each([
    [['g/[!_]*.html'], 'g/p1.html g/p12.html'],
    [['g/p{1..12}.html'], 'g/p1.html g/p12.html'],
    [['g', '--ignore', '[!_]*.html'], 'g/_draft.html'],
    [['g', '--ignore', 'g/!([p]1).html'], 'g/[id]/a.html g/p1.html'],
    [['g', '--ignore', 'g/!(p{1,1}).html', '--ignore', '[id]/!(b).html'], 'g/p1.html'],
    [['g/[[]i?[]]/*.html'], 'g/[id]/a.html'],
    [['g/[id]/*.html'], 'g/[id]/a.html'],
    [['g', '![id]', '!p{1..12}.html'], 'g/.h.html g/_draft.html'],
    [['!(x)/p?.html'], 'g/p1.html'],
  ])('takes %j as %s', async (args, paths) => {
    expect(await site.run([...WRAP_A, '--check', ...args])).toEqual(
      prints(`${paths.replaceAll(' ', '\n')}\n`, 1),
    )
  })

  test.concurrent.each([
    '+(a|aa)b.html',
    '*a*a*a*a*a*a*a*a*a*a*a*a*b.html',
    '*(*(*(*(*(*(a|aa))))))b.html',
    '!(c)!(c)!(c)!(c)!(c)!(c)!(c)!(c)!(c)!(c)b.html',
  ])('does not hang on %s and a long name', async (pattern) => {
    const name = 'a'.repeat(40)
    const one = new Sandbox({ [`s/${name}.html`]: 'a', [`s/${name}b.html`]: 'a' })
    expect(await one.run([...WRAP_A, '--check', `s/${pattern}`])).toEqual(
      prints(`s/${name}b.html\n`, 1),
    )
  })

  test.concurrent('places files from the folder before the braces', async () => {
    const one = new Sandbox({ 's/en/a.html': 'a' })
    await one.run([...WRAP_A, '--out-dir', 'out', 's/{en,fr}/*.html'])
    expect(one.files('out')).toEqual({ 'en/a.html': '<b>a</b>' })
  })
})

// Other systems refuse such a name.
;(process.platform === 'linux' ? describe : describe.skip)('a name that is not UTF-8', () => {
  test.concurrent.each([
    ['fibrio $A --write s', 's'],
    ["fibrio $A --write 's/*.html'", 's'],
    ['fibrio $A --write s/*', 's'],
    ['find s -type f | fibrio $A --write --files-from -', 's'],
    ['fibrio $A --out-dir out s', 'out'],
  ])('is named as the cause by %s, and the rest go on', async (script, folder) => {
    const site = new Sandbox({ 's/café.html': 'a' })
    writeFileSync(Buffer.from(site.path('s/caf\xe9.html'), 'latin1'), 'a')
    const { status, stderr } = await site.shell(script.replace('$A', WRAP_A.join(' ')))
    expect([
      status,
      stderr.split('\n')[0],
      readFileSync(site.path(`${folder}/café.html`), 'utf8'),
    ]).toEqual([
      2,
      'fibrio: s/caf\ufffd.html: the name caf\\xe9.html is not valid UTF-8; rename it',
      '<b>a</b>',
    ])
  })

  test.concurrent('is named for a folder, also beside one that reads the same', async () => {
    const site = new Sandbox({ 's/\ufffd/a.html': 'a' })
    mkdirSync(Buffer.from(site.path('s/\xe9'), 'latin1'))
    const { status, stderr } = await site.run([...WRAP_A, '--write', 's'])
    expect([status, stderr.split('\n')[0]]).toEqual([
      2,
      'fibrio: s/\ufffd: the name \\xe9 is not valid UTF-8; rename it',
    ])
  })
})
