import { fails, manyPages, prints, Sandbox } from './sandbox'

describe('--schemes', () => {
  const files = {
    'p.html': 'ftp:a sms:b irc:c',
    'c.mjs': `export default {
      actions: { find: /\\S+/g, wrap: '<a href=$&>' },
      options: { schemes: ['irc'] },
    }`,
  }

  test.concurrent.each([
    [['--regex', '\\S+', '--wrap', '<a href=$&>', '--schemes', 'ftp, sms'], 'about:invalid'],
    [['--config', 'c.mjs', '--schemes', 'ftp', '--schemes', 'sms'], 'irc:c'],
  ])('allows the schemes of %j', async (flags, last) => {
    expect(await new Sandbox(files).run([...flags, 'p.html'])).toEqual(
      prints(`<a href=ftp:a>ftp:a</a> <a href=sms:b>sms:b</a> <a href=${last}>irc:c</a>`),
    )
  })

  test.concurrent('refuses a scheme that runs scripts', async () => {
    const flags = ['--find', 'a', '--wrap', 'b', '--schemes', 'ftp,Data', 'p.html']
    expect(await new Sandbox(files).run(flags)).toEqual(fails(/cannot allow "data"/))
  })
})

describe('--config', () => {
  const config = `{
    actions: [{ find: terms(['a']), wrap: (mat) => html\`<b title="\${mat.data.path}"></b>\` }],
    options: { addAvoid: 'i' },
  }`
  const names = '{ html, terms }'

  test.concurrent.each([
    ['an ES module', 'c.mjs', `import ${names} from 'fibrio-ts'\nexport default ${config}`],
    ['CommonJS', 'c.js', `const ${names} = require('fibrio-ts')\nmodule.exports = ${config}`],
    [
      'a compiled module that leaves a timer',
      'c.cjs',
      `const ${names} = require('fibrio-ts')
      setInterval(() => {}, 1000)
      exports.__esModule = true
      exports.default = ${config}`,
    ],
  ])('takes %s, lends it the package, and adds the flags', async (_name, name, source) => {
    const site = new Sandbox({ [name]: source, 'p.html': 'a <i>a</i> <u>a</u>' })
    expect(await site.run(['--config', name, '--add-avoid', 'u', 'p.html'])).toEqual(
      prints('<b title="p.html">a</b> <i>a</i> <u>a</u>'),
    )
  })

  test.concurrent.each([
    [
      'mjs',
      `export { default } from './lib/h.mjs'`,
      `import ${names} from 'fibrio-ts'\nexport default`,
    ],
    [
      'cjs',
      `module.exports = require('./lib/h.cjs')`,
      `const ${names} = require('fibrio-ts')\nmodule.exports =`,
    ],
  ])('lends the package to a file that a .%s config imports', async (type, source, helper) => {
    const site = new Sandbox({
      'p.html': 'a',
      [`c.${type}`]: source,
      [`lib/h.${type}`]: `${helper} ${config}`,
    })
    expect(await site.run(['--config', `c.${type}`, 'p.html'])).toEqual(
      prints('<b title="p.html">a</b>'),
    )
  })

  test.concurrent.each([
    [
      'mjs',
      `import { terms } from 'fibrio-ts'\nimport { readTerms } from 'fibrio-ts/files'\nexport default`,
    ],
    [
      'ts',
      `import { terms } from 'fibrio-ts'\nimport { readTerms } from 'fibrio-ts/files'\nexport default`,
    ],
    [
      'cjs',
      `const { terms } = require('fibrio-ts')\nconst { readTerms } = require('fibrio-ts/files')\nmodule.exports =`,
    ],
  ])('lends fibrio-ts/files to a .%s config', async (type, start) => {
    const action = `{ find: terms(readTerms('t.csv')), wrap: '<a href="$<value>">' }`
    const site = new Sandbox({
      'p.html': 'tea',
      't.csv': 'tea,/t',
      [`c.${type}`]: `${start} { actions: ${action} }`,
    })
    const env = { FORCE_COLOR: undefined }
    expect(await site.run(['--config', `c.${type}`, 'p.html'], { env })).toEqual(
      prints('<a href="/t">tea</a>'),
    )
  })

  test.concurrent.each([
    ['no default export', 'export const a = 1', /^fibrio: c.mjs: its default export must be/],
    ['a wrong action', 'export default { actions: { fnd: 1 } }', /^fibrio: c.mjs: .*"fnd"/],
    ['an error', 'throw new Error("no token")', 'c.mjs: no token'],
  ])('is refused for %s', async (_name, source, message) => {
    const site = new Sandbox({ 'c.mjs': source })
    expect(await site.run(['--config', 'c.mjs'])).toEqual(fails(message))
  })
})

describe('workers', () => {
  const withCallback = (count: number, body: string) =>
    new Sandbox({
      // The first pages are the slowest, so that later batches end before them.
      ...manyPages(count, (index) => `${'<p>x'.repeat(index < 32 ? 2000 : 0)}<p>a${index}`),
      'c.mjs': `import { isMainThread } from 'node:worker_threads'
        import { terms } from 'fibrio-ts'
        export default { actions: [
          { find: /a(\\d+)/g, replace: (_, [, number]) => { ${body} } },
          { find: terms(['none']), wrap: 'b' },
        ] }`,
    })
  const write = ['--config', 'c.mjs', '--write', '--jobs', '2', 'site']
  const endings = (site: Sandbox) =>
    Object.values(site.files('site')).map((page) => page.split('<p>').at(-1))

  test.concurrent.each([
    ['run the callbacks of a large site', 70, 'worker'],
    ['are not started for a small one', 3, 'main'],
  ])('%s', async (_name, count, thread) => {
    const site = withCallback(count, `return isMainThread ? 'main' : 'worker'`)
    expect(await site.run(write)).toEqual(prints(''))
    expect(endings(site)).toEqual(Array(count).fill(thread))
  })

  test.concurrent('give the same output and errors, in the same order', async () => {
    const site = withCallback(150, `if (number % 50 === 7) throw new Error('no'); return 'z'`)
    const [one, three] = await Promise.all(
      ['1', '3'].map((jobs) => site.run(['--config', 'c.mjs', '--diff', '--jobs', jobs, 'site'])),
    )
    expect(three).toEqual(one)
    expect(one.stderr).toBe(
      'fibrio: site/007.html: no\nfibrio: site/057.html: no\nfibrio: site/107.html: no\n' +
        '147 files read, 147 would be changed, 147 matches, 3 errors, TIME\n',
    )
  })

  test.concurrent('lose only the page that kills one', async () => {
    const site = withCallback(100, `if (number === '40') process.exit(3); return 'a' + number + 1`)
    expect(await site.run(write)).toEqual(
      fails(/^fibrio: site.040.html: its worker failed: .*3\n99 files read, 99 changed/),
    )
    expect(endings(site)).toEqual(
      Array.from({ length: 100 }, (_, index) => (index === 40 ? 'a40' : `a${index}1`)),
    )
  })
})
