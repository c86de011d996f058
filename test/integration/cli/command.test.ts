import { fails, prints, Sandbox, WRAP_A } from './sandbox'

const fibrio = (args: string[], input = '') => new Sandbox().run(args, { input })

describe('the flags', () => {
  test.concurrent.each([
    [
      'wrap a match across tags and lines',
      ['--find', 'New York', '--wrap', 'mark'],
      '<P CLASS=a><b>New</b>\nYork, new york',
      '<P CLASS=a><b><mark>New</mark></b><mark>\nYork</mark>, new york',
    ],
    [
      'take each --find literally, inside words too',
      ['--find', '(a.b)', '--find', 'cat', '--replace', ''],
      '(a.b)(a-b) cats',
      '(a-b) s',
    ],
    [
      'ignore case and diacritics, for whole words',
      ['--find', 'cafe', '-wi', '--ignore-diacritics', '--replace', 'x'],
      'CAF&Eacute; cafés',
      'x cafés',
    ],
    ['fill in groups', ['--regex', 'v(\\d+)', '--replace', 'no. $1'], 'v1, v22', 'no. 1, no. 22'],
    ['keep a regex to words', ['--regex', 'caf|b', '-w', '--replace', 'x'], 'café b', 'café x'],
    ['take needless escapes', ['--regex', '\\p{Lu}\\-\\"', '--replace', '_'], 'aЖ-"b', 'a_b'],
    ['take bare braces', ['--regex', '{{\\w+}}', '--replace', '_'], 'a {{b}}', 'a _'],
    [
      'edit a numbered group',
      ['--regex', 'a(b)', '--group', '1', '--wrap', 'i'],
      'ab',
      'a<i>b</i>',
    ],
    [
      'fill in a group named value',
      ['--regex', 'a(?<value>b)', '--replace', '$<value>'],
      'ab',
      'b',
    ],
    ['take an escaped token', ['--find', 'a', '--replace', '$$<value>'], 'a', '$&lt;value&gt;'],
    ['edit a named group', ['--regex', 'a(?<n>b)', '--group', 'n', '--replace', 'c'], 'ab', 'ac'],
    [
      'replace with text, inside a stencil, in a mode',
      ['--find', 'xy', '--replace', '<i>', '--wrap', '<b class="n"></b>', '--mode', 'first'],
      'x<u>y</u>',
      '<b class="n">&lt;i&gt;</b><u></u>',
    ],
    [
      'narrow by element and by text',
      [...WRAP_A, '--within', 'p', '--except', 'code', '--except', '/{{.*?}}/'],
      'a<p>{{a}} <code>a</code> a',
      'a<p>{{a}} <code>a</code> <b>a</b>',
    ],
    [
      'keep to some languages',
      [...WRAP_A, '--lang', 'de,fr', '--lang', 'it'],
      'a<p lang=de>a<p lang=fr>a<p lang=it>a',
      'a<p lang=de><b>a</b><p lang=fr><b>a</b><p lang=it><b>a</b>',
    ],
    [
      'take each term once, up to a limit',
      ['--regex', '\\w', '--replace', '_', '--once', '--limit', '2'],
      'a a b c',
      '_ a _ c',
    ],
    [
      'reach the attributes that readers see',
      ['--find', 'a', '--replace', 'x', '--attributes'],
      '<img alt=a src=a>',
      '<img alt=x src=a>',
    ],
    [
      'reach named attributes',
      ['--find', 'a', '--replace', 'x', '--attributes', 'src,id'],
      '<img alt=a src=a id=a>',
      '<img alt=a src=x id=x>',
    ],
    [
      'change the avoid set',
      ['--find', 'a', '--replace', 'x', '--add-avoid', 'i', '--remove-avoid', 'title, head'],
      '<title>a</title><i>a</i>',
      '<title>x</title><i>a</i>',
    ],
    [
      'change the boundaries',
      ['--find', 'ab', '--replace', 'xy', '--add-bdry', 'i', '--remove-bdry', 'p'],
      'a<i>b</i> a<p>b',
      'a<i>b</i> x<p>y',
    ],
    ['drop the preset', ['--find', 'ab', '--replace', 'xy', '--no-preset'], 'a<p>b', 'x<p>y'],
    ['copy a page with no match', [...WRAP_A, '-'], '<P>x&amp<BR/>', '<P>x&amp<BR/>'],
  ])('%s', async (_name, args, input, output) => {
    expect(await fibrio(args, input)).toEqual(prints(output))
  })

  test.concurrent('a path after --attributes is a path', async () => {
    const site = new Sandbox({ 'site/a.html': '<img alt=a>' })
    const result = await site.run(['--find', 'a', '--replace', 'x', '--attributes', 'site'])
    expect(result).toEqual(prints('<img alt=x>'))
  })

  test.concurrent('$<value> needs a term with a value', async () => {
    const site = new Sandbox({ list: 'a', object: '{"a":"x"}' })
    const run = (name: string) =>
      site.run(['--terms', name, '--replace', '$<value>'], { input: 'a' })
    expect(await run('object')).toEqual(prints('x'))
    expect(await run('list')).toEqual(fails(/no term has a value/))
  })

  test.concurrent('a regex with slashes and flags gets a hint if it finds nothing', async () => {
    const list = (source: string, input: string) => fibrio(['--regex', source, '--list'], input)
    const stderr = expect.stringMatching(/^fibrio: --regex: no match; the slashes.*\n1 file/)
    expect(await list('/acme/gi', 'Acme')).toEqual({ status: 0, stdout: '', stderr })
    expect(await list('/a/img', '/a/img')).toEqual(prints('<stdin>:1:1: /a/img\n'))
    expect(await list('/usr/', 'usr')).toEqual(prints(''))
  })

  test.concurrent('--version prints the version', async () => {
    const stdout = `${require('../../../package.json').version}\n`
    expect(await fibrio(['--version'])).toEqual({ status: 0, stdout, stderr: '' })
  })

  test.concurrent('--help has examples', async () => {
    const stdout = expect.stringMatching(/^Usage: fibrio .*Examples:/s)
    expect(await fibrio(['--help'])).toEqual({ status: 0, stdout, stderr: '' })
  })
})

describe('the command exits with 2 and names the cause', () => {
  const noPattern = 'nothing to find: give --find, --regex, --terms or --config (see --help)'

  test.concurrent.each([
    ['an empty regex', ['--regex', '', '--wrap', 'b'], noPattern],
    ['an empty text', ['--find', '', '--wrap', 'b'], /--find: A term must not be empty/],
    ['no edit', ['--find', 'a'], /nothing to do: give --replace or --wrap/],
    ['two kinds of pattern', [...WRAP_A, '--regex', 'a'], /--find.*cannot be used with.*--regex/],
    ['two outputs', [...WRAP_A, '--write', '--check'], /--write.*cannot be used with.*--check/],
    ['a config with an edit', ['--config', 'c.js', '--wrap', 'b'], /--config.*cannot be used/],
    ['a second wrapper', [...WRAP_A, '--wrap', 'i'], /--wrap.*only once/],
    ['--json alone', [...WRAP_A, '--json'], '--json needs --list'],
    ['--write with no files', [...WRAP_A, '--write'], '--write needs files, not standard input'],
    ['two uses of standard input', ['--terms', '-', '--list'], /read only once/],
    ['an empty path', [...WRAP_A, '--write', ''], 'a path is empty'],
    ['an unknown flag', [...WRAP_A, '--zzz'], "unknown option '--zzz'"],
    ['no jobs', [...WRAP_A, '--jobs', '0'], /--jobs.*1 or more/],
    ['a missing file', [...WRAP_A, 'gone.html'], 'gone.html: no such file or directory'],
    ['a bad regex', ['--regex', '(a', '--wrap', 'b'], /^fibrio: --regex: .*\/\(a\/.*\n$/],
    ["another dialect's regex", ['--regex', '\\Aa', '--wrap', 'b'], /--regex: .*Invalid escape/],
    ['a value of --find', ['--find', 'a', '--replace', '$<value>'], /--replace .*no term has a/],
    ['a value of --regex', ['--regex', 'a', '--wrap', '<a id=$<value>>'], /--wrap .*no term has a/],
    ['a bad mode', [...WRAP_A, '--mode', 'last'], /^fibrio: (?=.*last)(?=.*retain).*\n$/],
    ['a bad wrapper', ['--find', 'a', '--wrap', 'no tag'], /^fibrio: .*no tag.*\n$/],
  ])('for %s', async (_name, args, message) => {
    expect(await fibrio(args)).toEqual(fails(message))
  })
})
