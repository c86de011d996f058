import { fails, manyPages, prints, Sandbox } from './sandbox'

const PAGE = '<title>T</title><h1>Tea</h1>\r\n<p>Hot\r\n  &amp; <b>gre</b>en<br>cup'
const config = (actions: string, options = '{}') =>
  `export default { actions: ${actions}, options: ${options} }`

describe('--plain', () => {
  it('prints the plain text of standard input, in UTF-8 whatever the page is in', async () => {
    const input = Buffer.from(`<meta charset=latin1>${PAGE} thé`, 'latin1')
    expect(await new Sandbox().run(['--plain'], { input })).toEqual(
      prints('Tea\n\nHot & green\ncup thé\n'),
    )
  })

  it('takes --within, the flags for reading, and the options of a config', async () => {
    const site = new Sandbox({ 'a.html': PAGE, 'c.mjs': config('[]', `{ addAvoid: 'p' }`) })
    expect(await site.run(['--plain', '--within', 'p', '--add-avoid', 'b', 'a.html'])).toEqual(
      prints('Hot & en\ncup\n'),
    )
    expect(await site.run(['--plain', '--config', 'c.mjs', 'a.html'])).toEqual(prints('Tea\n'))
  })

  it('names each of several pages', async () => {
    const site = new Sandbox({ 's/a.html': 'a<p>b', 's/b.html': '' })
    expect(await site.run(['--plain', 's'])).toEqual(
      prints('==> s/a.html <==\na\n\nb\n\n==> s/b.html <==\n\n\n'),
    )
    expect(await site.run(['--plain', '--json', 's'])).toEqual(
      prints('{"path":"s/a.html","text":"a\\n\\nb"}\n{"path":"s/b.html","text":""}\n'),
    )
  })

  it.each([['--write'], ['--list'], ['--find', 'a'], ['--except', 'b']])(
    'does not go with %s',
    async (...flags) => {
      expect(await new Sandbox().run(['--plain', ...flags])).toEqual(fails(/cannot be used with/))
    },
  )
})

describe('a function as the pattern', () => {
  const find = `{ find: (text) => text.length < 9 ? [] : [{ start: 11, end: 16, why: 'w' }, { start: 1, end: 8 }] }`
  const site = new Sandbox({ 'a.html': PAGE, 'b.html': 'fine', 'c.mjs': config(find) })
  const run = (...flags: string[]) => site.run(['--config', 'c.mjs', ...flags])

  it('is listed at its place in the source, with the fields that are asked for', async () => {
    expect(await run('--list', 'a.html')).toEqual(
      prints('a.html:1:22: ea Hot\na.html:3:12: green\n'),
    )
    expect(await run('--list', '--json', '--fields', 'why', 'a.html')).toEqual(
      prints(
        '{"path":"a.html","line":1,"column":22,"text":"ea\\n\\nHot","fields":{}}\n' +
          '{"path":"a.html","line":3,"column":12,"text":"green","fields":{"why":"w"}}\n',
      ),
    )
  })

  it('fails --check where it finds something', async () => {
    expect(await run('--check', 'a.html', 'b.html')).toEqual(prints('a.html\n', 1))
    expect(await run('--check', 'b.html')).toEqual(prints(''))
  })
})

describe('callbacks that wait', () => {
  const actions = `{ find: /\\d+/g, replace: async ({ text }) => {
    await new Promise((resolve) => setTimeout(resolve, 70 - text))
    if (text === '40') throw new Error('no entry for 40')
    return text * 2
  } }`

  it.each(['1', '2'])('with %s jobs, one that rejects fails its page alone', async (jobs) => {
    const site = new Sandbox({ ...manyPages(70, (at) => `<p>${at}`), 'c.mjs': config(actions) })
    expect(await site.run(['--config', 'c.mjs', '-j', jobs, '-q', '--write', 'site'])).toEqual(
      fails('site/040.html: no entry for 40'),
    )
    expect(Object.values(site.files('site'))).toEqual(
      Array.from({ length: 70 }, (_, at) => `<p>${at === 40 ? at : at * 2}`),
    )
  })

  it('one that can never answer is an error', async () => {
    const site = new Sandbox({ 'c.mjs': config('{ transform: () => new Promise(() => {}) }') })
    expect(await site.run(['--config', 'c.mjs'], { input: 'a' })).toEqual(
      fails('the config waits for a promise that nothing will settle'),
    )
  })
})
