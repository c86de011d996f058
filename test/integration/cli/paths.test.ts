import { fails, prints, Sandbox, WRAP_A } from './sandbox'

const NAMES = `site/a.html site/B.HTM site/c.xhtml site/d.php site/e.css site/sub/[id].html
  site/sub/deep/f.html site/node_modules/g.html site/.git/h.html other/i.html`.split(/\s+/)
const site = new Sandbox(Object.fromEntries(NAMES.map((name) => [name, 'a'])))
  .link('site/link.html', '../other/i.html')
  .link('site/linked', '../other')

describe('the pages of', () => {
  const top = 'B.HTM a.html c.xhtml'
  const sub = 'sub/[id].html sub/deep/f.html'

  test.concurrent.each([
    ['a folder', ['site'], `${top} ${sub}`],
    ['overlapping paths, each once', ['site/sub', 'site/', './site/a.html'], `${sub} ${top}`],
    ['a glob', ['site/*.html'], 'a.html'],
    ['a deep glob that names an extension', ['site/**/*.{php,html}'], `a.html d.php ${sub}`],
    ['a glob that also matches folders and other files', ['site/*'], `${top} ${sub}`],
    ['a name that looks like a glob', ['site/sub/[id].html'], 'sub/[id].html'],
    ['named files, but for assets', ['site/d.php', 'site/e.css'], 'd.php'],
    ['links that are named', ['site/link.html', 'site/linked'], 'link.html'],
    [
      'a folder less a name',
      ['site', '--ignore', 'deep', '--ignore', '*.?TM'],
      'a.html c.xhtml sub/[id].html',
    ],
    ['a folder less a path in it', ['site', '--ignore', 'sub/**'], top],
    ['a folder less a negated glob', ['site', '!./site/sub/'], top],
  ])('%s', async (_name, args, names) => {
    const stdout = names.replace(/(\S+) ?/g, 'site/$1\n')
    expect(await site.run([...WRAP_A, '--check', ...args])).toEqual(prints(stdout, 1))
  })

  test.concurrent.each([
    ['lines', 'site/a.html\r\n\r\nother\r\n'],
    ['NULs', 'site/a.html\0other\0'],
    ['UTF-16', Buffer.from('\ufeffsite/a.html\r\nother', 'utf16le')],
  ])('a list in %s', async (_name, input) => {
    expect(await site.run([...WRAP_A, '--check', '--files-from', '-'], { input })).toEqual(
      prints('site/a.html\nother/i.html\n', 1),
    )
  })

  test.concurrent('an empty list are none, which is no error', async () => {
    const run = new Sandbox({ list: '' }).run([...WRAP_A, '--write', '--files-from', 'list'])
    expect(await run).toEqual(prints(''))
  })
})

describe('globs', () => {
  const [shop, copy, plain] = ['s/(shop)/a.html', 's/i (1).html', 's/shop/a.html']
  const odd = new Sandbox({ [shop]: 'a', [copy]: 'a', [plain]: 'a' }).link('alias', 's')

  test.concurrent.each([
    ['parentheses in the base', ['s/(shop)/*.html'], [shop]],
    ['parentheses after a wildcard', ['**/(shop)/*.html'], [shop]],
    ['parentheses in a name', ['s/* (1).html'], [copy]],
    ['escaped parentheses', ['*/\\(shop\\)/*.html'], [shop]],
    ['an extglob', ['s/@(shop|x)/*.html'], [plain]],
    ['parentheses in an extglob', ['s/@((shop)|x)/*.html'], [shop]],
    ['an ignored folder', ['s', '--ignore', '(shop)'], [copy, plain]],
    ['an ignored file', ['s', '--ignore', 'i (1).html'], [shop, plain]],
    ['an ignored glob', ['s', '--ignore', '**/(shop)/**'], [copy, plain]],
    ['an absolute path to ignore', ['s', '--ignore', odd.path('s/(shop)')], [copy, plain]],
    ['an absolute glob through a link', ['s', '--ignore', odd.path('alias/*/a.html')], [copy]],
    ['no name from above the current folder', ['s', '--ignore', 'site-*'], [shop, copy, plain]],
  ])('take %s', async (_name, args, names) => {
    expect(await odd.run([...WRAP_A, '--check', ...args])).toEqual(
      prints(`${names.join('\n')}\n`, 1),
    )
  })
})

test.concurrent(
  'node_modules is entered when it is meant, not when the shell names it',
  async () => {
    const project = new Sandbox({ 's/a.html': 'a', 's/node_modules/b.html': 'a' })
    const check = (paths: string) => project.shell(`fibrio --find a --check ${paths}`)
    expect(await check('s/*')).toEqual(prints('s/a.html\n', 1))
    expect(await check('s/node_modules')).toEqual(prints('s/node_modules/b.html\n', 1))
  },
)

test.concurrent('several pages need an output option', async () => {
  expect(await site.run([...WRAP_A, 'site'])).toEqual(fails(/5 pages cannot all go to standard/))
})

test.concurrent('paths that give no page are named, and the rest go on', async () => {
  const mixed = new Sandbox({ 'a.html': 'a', 'css/a.css': '', 'objects.inv': 'a\x9c\0\0\x01' })
  expect(await mixed.run([...WRAP_A, '--check', '*.htm', 'css', 'objects.inv', 'a.html'])).toEqual({
    status: 2,
    stdout: 'a.html\n',
    stderr:
      'fibrio: *.htm: no page matches it\n' +
      'fibrio: css: it holds no .html, .htm or .xhtml file\n' +
      'fibrio: objects.inv: it is a binary file\n' +
      '1 file read, 1 would be changed, 1 match, 3 errors, TIME\n',
  })
})

test.concurrent('.xhtml is read as XML', async () => {
  const both = new Sandbox({ 'a.html': '<script/>a', 'b.XHTML': '<script/>a' })
  await both.run([...WRAP_A, '--write', '.'])
  expect(both.files()).toEqual({ 'a.html': '<script/>a', 'b.XHTML': '<script/><b>a</b>' })
})
