import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { COMMAND, finish, manyPages, prints, Sandbox, WRAP_A } from './sandbox'

const site = new Sandbox({ 'a.html': '<p>x\r\nNew\n<i>York</i> a', 'b.html': 'x' })

describe('--check', () => {
  test.concurrent.each([
    ['names the pages that would change', WRAP_A, 'a.html\n', 1],
    ['passes an edit that changes nothing', ['--find', 'a', '--replace', 'a'], '', 0],
    ['with no edit, fails on a match', ['--find', 'York'], 'a.html\n', 1],
    ['goes with --list', ['--find', 'York', '--list'], 'a.html:3:4: York\n', 1],
  ])('%s', async (_name, args, stdout, status) => {
    expect(await site.run([...args, '--check', '.'])).toEqual(prints(stdout, status))
  })

  test.concurrent('says nothing with --quiet', async () => {
    const silent = { status: 1, stdout: '', stderr: '' }
    expect(await site.run([...WRAP_A, '--check', '--quiet', '.'])).toEqual(silent)
  })
})

describe('--list', () => {
  const find = ['--find', 'New York', '--find', 'x']

  test.concurrent.each([
    ['a line a match', find, 'a.html:1:4: x\na.html:2:1: New York\nb.html:1:1: x\n'],
    ['a group', ['--regex', 'Y(or)', '--group', '1'], 'a.html:3:5: or\n'],
    [
      'JSON lines',
      ['--find', 'New York', '--json'],
      '{"path":"a.html","line":2,"column":1,"text":"New\\nYork"}\n',
    ],
  ])('prints %s', async (_name, args, stdout) => {
    expect(await site.run([...args, '--list', '.'])).toEqual(prints(stdout))
  })

  test.concurrent('prints matches in attributes, and no control characters', async () => {
    const args = ['--regex', 'a.', '--attributes', '--list']
    expect(await site.run(args, { input: '<img alt="x ab">a\x1b' })).toEqual(
      prints('<stdin>:1:13: ab\n<stdin>:1:17: a\ufffd\n'),
    )
  })
})

describe('--diff', () => {
  const diff = (args: string[], input: string, env = {}) =>
    site.run([...args, '--diff'], { input, env })

  test.concurrent('shows each change in its line', async () => {
    expect(await diff(WRAP_A, 'x\r\nx a x a\r\n\r\na')).toEqual(
      prints('<stdin>:2:3\n- x a x a\n+ x <b>a</b> x <b>a</b>\n<stdin>:4:1\n- a\n+ <b>a</b>\n'),
    )
  })

  test.concurrent('shows a line break that goes', async () => {
    expect(await diff(['--find', 'a b', '--replace', 'c'], 'x a\nb y')).toEqual(
      prints('<stdin>:1:3\n- x a↵b y\n+ x c y\n'),
    )
  })

  test.concurrent('shows only the surroundings of each change in a minified page', async () => {
    const [count, unit] = [5000, `${'<p>x</p>'.repeat(12)} cat `]
    const [lead, trail] = [`…${unit.slice(-34, -4)}`, `${unit.slice(-1)}${unit.slice(0, 29)}…`]
    const hunks = Array.from({ length: count }, (_, index) => {
      const place = `<stdin>:1:${(index + 1) * unit.length - 3}`
      return `${place}\n- ${lead}cat${trail}\n+ ${lead}<mark>cat</mark>${trail}\n`
    })
    const page = unit.repeat(count) + unit.slice(0, 40)
    const { stdout } = await diff(['--find', 'cat', '--wrap', 'mark'], page)
    expect(stdout).toBe(hunks.join(''))
  })

  test.concurrent('shows a change that several pages share once, with its count', async () => {
    const pages = new Sandbox({ '1.html': 'x a\nx a\ny a', '2.html': 'z a\nx a', '3.html': 'x a' })
    expect(await pages.run(['--find', 'a', '--replace', 'b', '--diff', '.'])).toEqual(
      prints(
        '1.html:1:3 (4 times in 3 files)\n- x a\n+ x b\n' +
          '1.html:3:3\n- y a\n+ y b\n' +
          '2.html:1:3\n- z a\n+ z b\n',
      ),
    )
  })

  test.concurrent('names the characters that cannot be seen', async () => {
    expect(await diff(['--regex', ' ', '--replace', '\u202f'], 'a\u00adb c\u00a0d')).toEqual(
      prints('<stdin>:1:4\n- a⟨U+00AD⟩b c⟨U+00A0⟩d\n+ a⟨U+00AD⟩b⟨U+202F⟩c⟨U+00A0⟩d\n'),
    )
  })

  test.concurrent('colours whole words, unless NO_COLOR is set', async () => {
    const args = ['--find', 'colour', '--replace', 'color']
    expect((await diff(args, 'a colour', { FORCE_COLOR: '1' })).stdout).toBe(
      '\x1b[35m<stdin>\x1b[0m:1:3\n' +
        '\x1b[31m-\x1b[0m a \x1b[7;31mcolour\x1b[0m\n' +
        '\x1b[32m+\x1b[0m a \x1b[7;32mcolor\x1b[0m\n',
    )
    expect((await diff(args, 'a colour', { FORCE_COLOR: '1', NO_COLOR: '1' })).stdout).toBe(
      '<stdin>:1:3\n- a colour\n+ a color\n',
    )
  })
})

describe('on a large site', () => {
  const large = new Sandbox(manyPages(100, () => 'a '.repeat(200)))

  test.concurrent.each([
    ['a page', ['site/000.html'], 0],
    ['a list from workers', ['--list', '--jobs', '2', 'site'], 0],
    ['--check, which keeps its status', ['--check', 'site'], 1],
  ])('a closed pipe quietly ends %s', async (_name, args, expected) => {
    const child = large.start([...WRAP_A, ...args])
    child.stdout.destroy()
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')])
    expect({ status, stderr }).toEqual({ status: expected, stderr: '' })
  })

  // Node cannot make a terminal, but util-linux's `script` can.
  const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux')
  const onTerminal = hasScript ? test : test.skip

  onTerminal('a terminal gets a progress bar, which the closing line replaces', async () => {
    const command = `"${process.execPath}" "${COMMAND}" --find x --check site`
    const child = large.start(['-qec', command, '/dev/null'], { TERM: 'xterm' }, ['script'])
    const screens = (await finish(child)).stdout.split('\r\x1b[K')
    expect(screens[1]).toBe('██████░░░░░░░░░░░░░░ 32/100')
    expect(screens.at(-1)).toMatch(/^100 files read, 0 changed, 0 matches, [\d.]+ s\r\n$/)
  })
})
