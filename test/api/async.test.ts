import fc from 'fast-check'
import Fibrio, { compile, html } from '../../src'
import { action, input } from '../support/generators'
import { checkAsync } from '../support/property'
import { outcomeOf } from '../support/streams'

const ticks = async (count: number) => {
  for (let done = 0; done < count; done++) await Promise.resolve()
}
const PAGE = '<p>a <b>b</b>b</p><p title="c">c d</p>'

test('async gives what run gives, for strings and for bytes', async () => {
  const compiled = compile({ find: /é/g, wrap: 'i' })
  const bytes = Buffer.from('<meta charset=latin1>é', 'latin1')
  expect(await compiled.async('é')).toEqual({ output: '<i>é</i>', changed: true, matches: 1 })
  expect(await compiled.async(bytes)).toEqual(compiled.run(bytes))
})

test('bad input rejects, and does not throw', async () => {
  await expect(compile([]).async(1 as never)).rejects.toThrow('The input must be')
})

test('every callback may wait, and gets the data', async () => {
  const compiled = compile([
    {
      find: /\w+/g,
      when: async (mat) => mat[0] !== mat.data.skip,
      wrap: async (mat) => html`<u id="${mat.idx}"></u>`,
      replace: async (portion) => portion.text.toUpperCase(),
    },
    { transform: async (text, data) => text.replace(data.skip, '<'), attributes: true },
  ])
  expect((await compiled.async(PAGE, { skip: 'c' })).output).toBe(
    '<p><u id="0">A</u> <b><u id="1">B</u></b><u>B</u></p><p title="&lt;">&lt; <u id="2">D</u></p>',
  )
})

test.each(['when', 'wrap', 'replace', 'transform'])(
  'all 200 calls of %s start in document order before the first has answered',
  async (kind) => {
    const words = Array.from({ length: 200 }, (_, index) => `w${index}`)
    // Longer than the stretch of a run that cannot wait.
    const page = words.map((word) => `<p class="${'x'.repeat(400)}">${word}</p>`).join('')
    const asked: string[] = []
    let open!: () => void
    const gate = new Promise<void>((resolve) => (open = resolve))
    const ask = (text: string, result) => (asked.push(text), gate.then(() => result))
    const find = /w\d+/g
    const actions = {
      when: { find, wrap: 'b', when: (mat) => ask(mat[0], true) },
      wrap: { find, wrap: (mat) => ask(mat[0], 'b') },
      replace: { find, replace: ({ text }) => ask(text, html`<b>${text}</b>`) },
      transform: [{ transform: (text) => ask(text, text) }, { find, wrap: 'b' }],
    }
    const result = compile(actions[kind]).async(page)
    expect(asked).toEqual(words)
    open()
    expect((await result).output).toBe(page.replace(find, '<b>$&</b>'))
    expect(asked).toEqual(words)
  },
)

test('once and limit go by document order, not by which answer comes first', async () => {
  const when = (mat) => ticks(20 - mat.idx * 3).then(() => mat.idx > 0)
  const compiled = compile({ find: /\w/g, when, once: true, limit: 2, wrap: 'b' })
  expect(await compiled.async('a a a b c')).toMatchObject({
    output: 'a <b>a</b> a <b>b</b> c',
    matches: 2,
  })
})

test('groups in lookarounds that overlap are edited once', async () => {
  const own = { find: /(?=(\w\w))/g, group: 1, wrap: 'b' }
  const { output } = await compile({ ...own, when: async () => true }).async('abcde')
  expect(output).toBe('<b>ab</b><b>cd</b>e')
})

test('the first rejection rejects the whole, and every other is listened to', async () => {
  const error = new Error('no such word')
  const then = jest.fn()
  const wrap = (mat) => (mat.idx === 1 ? Promise.reject(error) : ({ then } as never))
  await expect(compile({ find: /\w/g, wrap }).async('a b c')).rejects.toBe(error)
  expect(then.mock.calls).toEqual(Array(2).fill([expect.any(Function), expect.any(Function)]))
})

test('what a promise gives is checked like any result', async () => {
  await expect(compile({ find: 'a', wrap: async () => '<b>' }).async('a')).rejects.toThrow(
    'returned a string of markup',
  )
  await expect(compile({ transform: async () => 1 as never }).async('a')).rejects.toThrow(
    "The transform's result must be a string, but got 1",
  )
})

test('the synchronous calls refuse a promise, and name async', () => {
  const own = { find: 'a', replace: (async () => 'b') as never }
  expect(() => compile(own)('a')).toThrow(/but got a Promise.*\.async\(/)
  expect(() => compile(own).run('a')).toThrow(/\.async\(/)
  expect(() => Fibrio('a').action(own).render()).toThrow(/\.async\(/)
})

test('runs of one compiled function can overlap', async () => {
  const compiled = compile({
    find: /a/g,
    once: true,
    replace: (_, { data }) => ticks(data).then(() => data),
  })
  const results = await Promise.all([compiled.async('a a', 9), compiled.async('b a a', 1)])
  expect(results.map(({ output }) => output)).toEqual(['9 a', 'b 1 a'])
})

async function throughStream(compiled, chunks: string[]) {
  let output = ''
  const source = new ReadableStream({
    pull: (own) => (chunks.length > 0 ? own.enqueue(chunks.shift()) : own.close()),
  })
  for await (const chunk of source.pipeThrough(compiled.stream()) as never as string[]) {
    output += chunk
  }
  return output
}

test('a stream waits for its callbacks, and fails with one that rejects', async () => {
  const replace = async ({ text }) => (text === 'x' ? Promise.reject(new Error('x!')) : `${text}!`)
  const compiled = compile({ find: /\w/g, replace })
  expect(await throughStream(compiled, ['<p>a</p><p', '>b</p>c'])).toBe('<p>a!</p><p>b!</p>c!')
  await expect(throughStream(compiled, ['<p>a</p>', '<p>x</p>'])).rejects.toThrow('x!')
})

test('whichever callbacks wait, and for however long, the output is the same', () => {
  const delays = fc.array(fc.integer({ min: -3, max: 6 }), { minLength: 1, maxLength: 6 })
  const choosing = fc.record({ once: fc.boolean(), limit: fc.constantFrom(undefined, 2) })
  return checkAsync(
    fc.asyncProperty(input, action, choosing, delays, async (page, own, keys, waits) => {
      let calls = 0
      const actionsWith = (give) => [
        {
          ...own,
          ...keys,
          when: (mat) => give(mat.idx % 3 !== 1),
          wrap: 'wrap' in own ? (mat) => give(mat.idx % 4 === 2 ? null : 'x-w') : undefined,
          replace: 'replace' in own ? ({ idx }) => give(idx === 1 ? null : own.replace) : undefined,
        },
        { transform: (text) => give(text.replaceAll('a', 'bb')), attributes: true },
      ]
      const later = (value) => {
        const wait = waits[calls++ % waits.length]
        return wait < 0 ? value : ticks(wait).then(() => value)
      }
      const options = { xml: page.xml }
      const atOnce = compile(
        actionsWith((value) => value),
        options,
      )
      const waited = compile(actionsWith(later), options).async(page.html)
      expect(await waited.catch((error) => error)).toEqual(outcomeOf(() => atOnce.run(page.html)))
    }),
  )
})
