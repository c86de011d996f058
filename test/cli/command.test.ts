import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'

const { bin, version } = require('../../package.json')
const COMMAND = join(__dirname, '../..', bin.fibrio)
const folder = mkdtempSync(join(tmpdir(), 'fibrio-cli-'))

afterAll(() => rmSync(folder, { recursive: true }))

function fibrio(args: string[], input: string | Buffer = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    input,
    cwd: folder,
    encoding: 'utf8',
  })
  return { status, stdout, stderr }
}

const prints = (stdout: string) => ({ status: 0, stdout, stderr: '' })
const fails = (message: string) => ({ status: 2, stdout: '', stderr: `fibrio: ${message}\n` })

describe('the command', () => {
  test.each([
    [
      'wraps a match across tags',
      ['--find', 'New York', '--wrap', 'mark'],
      '<P CLASS=a><b>New</b> York, new york',
      '<P CLASS=a><b><mark>New</mark></b><mark> York</mark>, new york',
    ],
    ['takes --find literally', ['--find', '(a.b)', '--replace', 'x'], '(a.b) (a-b)', 'x (a-b)'],
    ['ignores case with -i', ['--find', 'é', '-i', '--replace', 'e'], 'é &Eacute;', 'e e'],
    [
      'fills groups into every match',
      ['--regex', 'v(\\d+)', '--replace', 'version $1'],
      'v1, v22',
      'version 1, version 22',
    ],
    ['knows Unicode properties', ['--regex', '\\p{Lu}', '--replace', '_'], 'aЖb', 'a_b'],
    ['removes with an empty replacement', ['--find', 'x', '--replace', ''], 'axb', 'ab'],
    [
      'replaces with text, inside a stencil',
      ['--find', 'x', '--replace', '<i>', '--wrap', '<b class="n"></b>'],
      'a x',
      'a <b class="n">&lt;i&gt;</b>',
    ],
    [
      'passes the mode on',
      ['--find', 'HELLO', '--wrap', 'x', '--mode', 'first'],
      'HE<em>LLO there</em>',
      '<x>HELLO</x><em> there</em>',
    ],
    ['reads standard input for "-"', ['--find', 'a', '--wrap', 'b', '-'], 'a', '<b>a</b>'],
    [
      'copies a page with no match',
      ['--find', 'z', '--wrap', 'b'],
      '<P>a&amp<BR/>',
      '<P>a&amp<BR/>',
    ],
    [
      'keeps a byte-order mark and CRLF',
      ['--find', 'a', '--wrap', 'b'],
      '\ufeff<p>a\r\nc\r\n',
      '\ufeff<p><b>a</b>\r\nc\r\n',
    ],
  ])('%s', (_name, args, input, output) => {
    expect(fibrio(args, input)).toEqual(prints(output))
  })

  test('reads a file and leaves it as it was', () => {
    const path = join(folder, 'page.html')
    writeFileSync(path, '<p>tea')
    expect(fibrio(['--find', 'tea', '--wrap', 'b', path])).toEqual(prints('<p><b>tea</b>'))
    expect(readFileSync(path, 'utf8')).toBe('<p>tea')
  })

  test('prints its version', () => {
    expect(fibrio(['--version'])).toEqual(prints(`${version}\n`))
  })

  test('prints help with examples', () => {
    expect(fibrio(['--help'])).toEqual(prints(expect.stringMatching(/^Usage: fibrio .*Examples:/s)))
  })

  test('ends quietly when the reader closes the pipe', async () => {
    const child = spawn(process.execPath, [COMMAND, '--find', 'a', '--wrap', 'b'])
    child.stdout.destroy()
    child.stdin.end('a')
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')])
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  })
})

describe('the command exits with 2 and names the cause', () => {
  const job = ['--find', 'a', '--wrap', 'b']
  const noPattern = 'nothing to find: give --find or --regex some text (see --help)'

  test.each([
    ['no pattern', ['--wrap', 'b'], noPattern],
    ['an empty pattern', ['--find', '', '--wrap', 'b'], noPattern],
    ['no edit', ['--find', 'a'], 'nothing to do: give --replace, --wrap or both (see --help)'],
    [
      'two kinds of pattern',
      [...job, '--regex', 'a'],
      "option '--find <text>' cannot be used with option '--regex <source>'",
    ],
    ['an unknown flag', [...job, '--zzz'], "unknown option '--zzz'"],
    ['two files', [...job, 'a', 'b'], 'too many arguments. Expected 1 argument but got 2.'],
    ['a missing file', [...job, 'gone.html'], 'gone.html: no such file or directory'],
    ['a folder', [...job, '.'], '.: illegal operation on a directory'],
  ])('for %s', (_name, args, message) => {
    expect(fibrio(args)).toEqual(fails(message))
  })

  test.each([
    ['a bad regular expression', ['--regex', '(a', '--wrap', 'b'], /^fibrio: .*\/\(a\/.*\n$/],
    ['a bad mode', [...job, '--mode', 'last'], /^fibrio: (?=.*last)(?=.*retain).*\n$/],
    ['a bad wrapper', ['--find', 'a', '--wrap', 'no tag'], /^fibrio: .*no tag.*\n$/],
  ])('for %s', (_name, args, message) => {
    expect(fibrio(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) })
  })

  test('for input that is not UTF-8', () => {
    expect(fibrio(job, Buffer.from('caf\xe9 a', 'latin1'))).toEqual(
      fails('standard input: not valid UTF-8; convert it first'),
    )
  })
})
