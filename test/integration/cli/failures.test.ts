// A run that goes wrong must say so, and must not end with exit status 0.
import { once } from 'node:events'
import { fails, manyPages, prints, Sandbox, WRAP_A } from './sandbox'

test.concurrent.each(['', '--list'])('output %s that is cut short is an error', async (flag) => {
  const site = new Sandbox({ 'big.html': 'a '.repeat(5000) })
  expect(await site.shell(`ulimit -f 8; fibrio --find a --wrap b ${flag} big.html > out`)).toEqual(
    fails('standard output: file too large'),
  )
})

test.concurrent('Ctrl-C stops the run, also just as the last write of a batch ends', async () => {
  const site = new Sandbox({
    ...manyPages(40, () => 'a'),
    'interrupt.cjs': `const files = require('node:fs/promises')
      const { rename } = files
      let count = 0
      files.rename = async (...paths) => {
        await rename(...paths)
        if (++count === 32) process.kill(process.pid, 'SIGINT')
      }`,
  })
  const env = { NODE_OPTIONS: '--require ./interrupt.cjs' }
  const child = site.start([...WRAP_A, '--write', '--jobs', '1', 'site'], env)
  expect(await once(child, 'close')).toEqual([null, 'SIGINT'])
  expect(Object.values(site.files('site')).slice(32)).toEqual(Array(8).fill('a'))
})

describe.each(['1', '2'])('with %s job(s)', (jobs) => {
  const run = (body: string) =>
    new Sandbox({
      ...manyPages(40, (at) => `${at}`),
      'c.mjs': `export default { actions: { find: /\\d+/g, replace: ({ text }) => { ${body} } } }`,
    }).run(['--config', 'c.mjs', '--jobs', jobs, '--check', '-q', 'site'])

  test.concurrent('a callback that never settles is an error', async () => {
    expect(await run(`return text === '35' ? new Promise(() => {}) : 'x'`)).toEqual(
      fails('the config waits for a promise that nothing will settle'),
    )
  })

  test.concurrent('a callback that fails with no message is named with its file', async () => {
    const body = `if (text === '1') return Promise.reject()
      if (text === '2') throw Object.create(null)
      if (text === '3') throw new RangeError()
      if (text === '4') throw { message: 404 }
      if (text === '5') throw 'no entry'`
    const failed = 'a callback failed with no message'
    expect((await run(body)).stderr.split('\n')).toEqual([
      `fibrio: site/001.html: ${failed} (undefined)`,
      `fibrio: site/002.html: ${failed} ([Object: null prototype] {})`,
      `fibrio: site/003.html: ${failed} (RangeError)`,
      `fibrio: site/004.html: ${failed} ({ message: 404 })`,
      'fibrio: site/005.html: no entry',
      '',
    ])
  })
})

test.concurrent('assets that are named with no page are an error', async () => {
  const site = new Sandbox({ 'index.json': '"a"', list: 'index.json' })
  const check = [...WRAP_A, '--check']
  expect(await site.run([...check, 'index.json'])).toEqual(
    fails(/^fibrio: index.json: it is not a page: .json files are never edited\n/),
  )
  expect(await site.run([...check, '--files-from', 'list'])).toEqual(prints(''))
})
