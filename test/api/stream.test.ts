import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { compile } from '../../src'
import { chunksOf, passed, streamed } from '../support/streams'

const TEA = { find: 'tea', wrap: 'b' }

async function piped(stream: TransformStream, chunks: unknown[]) {
  const output: unknown[] = []
  await pipeline(Readable.from(chunks), stream, async (source) => {
    for await (const chunk of source) output.push(chunk)
  })
  return output
}

describe('compiled.stream()', () => {
  it("gives strings for strings, in Node's pipeline", async () => {
    const output = await piped(compile(TEA).stream(), ['<p>t<i>e', 'a</i></p><p>te', 'a'])
    expect(output).toEqual(['<p>', '<b>t</b><i><b>ea</b></i></p><p>', '<b>tea</b>'])
  })

  it('gives bytes for bytes, behind a Response', async () => {
    const { body } = new Response('<p>thé tea')
    expect(await new Response(body!.pipeThrough(compile(TEA).stream())).text()).toBe(
      '<p>thé <b>tea</b>',
    )
  })

  it('hands its data to the callbacks', async () => {
    const edit = compile({ find: 'x', replace: (_portion, mat) => mat.data })
    expect((await piped(edit.stream('tea'), ['<p>x'])).join('')).toBe('<p>tea')
  })

  it('gives nothing for nothing', async () => {
    expect(await piped(compile(TEA).stream(), [])).toEqual([])
  })

  it.each([
    [[7], 'A chunk must be a string or bytes'],
    [['a', Buffer.from('b')], 'A chunk must be a string, as the first was'],
    [[Buffer.from('a'), 'b'], 'A chunk must be bytes, as the first was'],
  ])('refuses the chunks %j', async (chunks, message) => {
    await expect(piped(compile(TEA).stream(), chunks)).rejects.toThrow(message)
  })

  it("fails with a callback's error", async () => {
    const error = new Error('no tea')
    const when = () => {
      throw error
    }
    await expect(piped(compile({ ...TEA, when }).stream(), ['<p>tea</p>'])).rejects.toBe(error)
  })
})

describe('all that no later input could change is passed on', () => {
  it.each([
    '<!doctype html><html><head><title>a</title></head><body><p>Loading</p>',
    '<!doctype html><html><head><link rel=stylesheet href=a.css></head>',
    '<!doctype html><body><div id=root><script>$RC("B:0")</script>',
    '<body><div><!--$?--><template id=B:0></template><p>Loading</p><!--/$-->',
    '<body><my-app><p>Loading</p>',
    '<body><a href=/><p>Loading</p>',
    '<body><table><tr><td>a</td></tr>',
    '<body><ul><li>a<li>',
    '<body><svg><path d=M0/></svg><hr>',
  ])('%s', (shell) => {
    expect(passed(TEA, {}, [shell])[0]).toBe(shell)
    expect(String(passed(TEA, {}, [Buffer.from(shell)])[0])).toBe(shell)
  })

  it.each([
    ['the text of an open block', '<p>a</p><p>b <i>te</i>', '<p>a</p><p>'],
    ['half a tag', '<p>a</p><p cla', '<p>a</p>'],
    ['an open script', '<p>a</p><script>if (a </b) ', '<p>a</p><script>'],
  ])('but not %s', (_name, input, output) => {
    expect(passed(TEA, {}, [input])[0]).toBe(output)
  })

  it('as is a shell that is shorter than the search for a declared encoding', () => {
    const chunks = ['<p>tea</p>', '<meta charset=windows-1252><p>\xe9 tea</p>']
    const parts = passed(
      TEA,
      {},
      chunks.map((chunk) => Buffer.from(chunk, 'latin1')),
    )
    expect(parts.map((part) => part.toString('latin1'))).toEqual([
      '<p><b>tea</b></p>',
      '<meta charset=windows-1252><p>\xe9 <b>tea</b></p>',
      '',
    ])
  })

  it.each(['h1 + p', 'h1 ~ p', 'p:first-child', 'li:has(a)', '.a p', ':apart'])(
    'with the selector %s',
    (except) => {
      const shell = '<h1>a</h1><p>b</p>'
      expect(passed({ ...TEA, except }, {}, [shell])[0]).toBe(shell)
    },
  )
})

describe('output waits', () => {
  it('from an edit that needs the line end, until that is known', () => {
    const chunks = ['<p>a</p>', '<p>tea</p>', '<p>b</p>', '\r', '\n<p>c</p>']
    expect(passed({ find: 'tea', replace: '\n' }, {}, chunks)).toEqual([
      '<p>a</p>',
      '',
      '',
      '',
      '<p>\r\n</p><p>b</p>\r\n<p>c</p>',
      '',
    ])
  })

  it('from an edit that needs the encoding, until that is known', () => {
    const chunks = ['<p>a</p>', '<p>tea</p>', '<meta charset=windows-1252><p>']
    const parts = passed(
      { find: 'tea', replace: 'thé' },
      {},
      chunks.map((one) => Buffer.from(one)),
    )
    expect(parts.map((part) => part.toString('latin1'))).toEqual([
      '<p>a</p>',
      '',
      '<p>th\xe9</p><meta charset=windows-1252><p>',
      '',
    ])
  })

  it('for the end of an element that a selector looks into', () => {
    const chunks = ['<div><p>tea</p>', '<img></div>', '<div><p>tea</p></div>']
    expect(passed({ ...TEA, except: 'div:has(img)' }, {}, chunks)).toEqual([
      '',
      '<div><p>tea</p><img></div>',
      '<div><p><b>tea</b></p></div>',
      '',
    ])
  })

  it('for the end of the page, if a selector may look anywhere', () => {
    expect(passed({ ...TEA, within: 'p:last-child' }, {}, ['<p>tea</p>', '<p>tea</p>'])).toEqual([
      '',
      '',
      '<p>tea</p><p><b>tea</b></p>',
    ])
  })
})

describe('over the whole page', () => {
  const chunks = chunksOf('<p>tea</p>\n<p>tea tea</p>\n<h1>a</h1><p>tea</p>', [1])

  it.each([
    [{ once: true }, '<p>X</p>\n<p>tea tea</p>\n<h1>a</h1><p>tea</p>'],
    [{ limit: 2 }, '<p>X</p>\n<p>X tea</p>\n<h1>a</h1><p>tea</p>'],
    [{ within: 'h1 + p' }, '<p>tea</p>\n<p>tea tea</p>\n<h1>a</h1><p>X</p>'],
    [{ within: 'p:nth-child(2)' }, '<p>tea</p>\n<p>X X</p>\n<h1>a</h1><p>tea</p>'],
  ])('count %j', (keys, output) => {
    expect(streamed({ find: 'tea', replace: 'X', ...keys }, {}, chunks)).toBe(output)
  })

  it('count idx and location', () => {
    const replace = (_portion, { idx, location }) => `${idx}@${location.line}:${location.column}`
    expect(streamed({ find: 'tea', replace }, {}, chunks)).toBe(
      '<p>0@1:4</p>\n<p>1@2:4 2@2:8</p>\n<h1>a</h1><p>3@3:14</p>',
    )
  })
})

describe('limits.size', () => {
  const options = { limits: { size: 100 } }

  it('lets a longer page through', () => {
    expect(streamed(TEA, options, Array(50).fill('<p>tea</p>'))).toBe(
      '<p><b>tea</b></p>'.repeat(50),
    )
  })

  it.each(['<p>', '<!--', '<script>', '<p title="'])(
    'bounds what is held back after %s',
    (start) => {
      expect(() => streamed(TEA, options, [start, ...Array(50).fill('tea ')])).toThrow(
        expect.objectContaining({ code: 'TOO_LARGE' }),
      )
    },
  )
})

describe('compile() on a long page', () => {
  const page = `<div>${'<p>tea <i>te</i>a</p>'.repeat(5000)}</div>`

  it('gives the same result in stretches', () => {
    const { output, matches } = compile(TEA).run(page)
    expect(matches).toBe(10000)
    expect(
      output === `<div>${'<p><b>tea</b> <i><b>te</b></i><b>a</b></p>'.repeat(5000)}</div>`,
    ).toBe(true)
  })

  it('shows a callback the whole tree', () => {
    const sizes = new Set()
    const when = (mat) => sizes.add(mat.portions[0].node.parent.parent.children.length)
    compile({ find: /^tea/g, wrap: 'b', when })(page)
    expect([...sizes]).toEqual([5000])
  })
})
