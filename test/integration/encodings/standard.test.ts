import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import Fibrio, { compile } from '../../../src'
import { codecOf } from '../../../src/document/bytes/codecs'
import { Decoder } from '../../../src/document/bytes/decoder'
import { encodingOfLabel, webEncodingOf } from '../../../src/document/bytes/labels'

type Pair = [string, string]
type Judged = { name: string; page: Pair; soups: Pair[]; written?: Pair[] }

const { encodings, labels } = JSON.parse(
  execFileSync(process.execPath, [join(__dirname, 'judge.mjs')], { maxBuffer: 1e8 }).toString(),
)
const raw = (bytes: string) => Buffer.from(bytes, 'latin1')
const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1')

/** Compares long strings, and shows only where they differ. */
function expectSame(actual: string, expected: string) {
  if (actual === expected) return
  let at = 0
  while (actual[at] === expected[at]) at++
  const near = (text: string) => escape(text.slice(Math.max(0, at - 8), at + 8))
  expect(near(actual)).toBe(near(expected))
}

it('knows every label of the Encoding standard', () => {
  const read = labels.map(([label]) => {
    const name = webEncodingOf(` ${label.toUpperCase()}`)!
    return [label, name === 'replacement' ? name : codecOf(name).name]
  })
  expect(read).toEqual(labels.map(([label, name]) => [label, name.replace('-8-i', '-8')]))
})

it.each(['latin-1', 'cp437', 'utf16', 'utf-8\xa0'])('takes %j for no label of the web', (label) => {
  expect(webEncodingOf(label)).toBeUndefined()
})

describe.each(encodings as Judged[])('$name', ({ name: encoding, page, soups, written }) => {
  it('is read as the standard says, and keeps its bytes beside an edit', () => {
    const encode = (text: string) => latin1(codecOf(encodingOfLabel(encoding)!).encode(text))
    // In a textarea no byte is markup, and no byte of the list follows an edit directly.
    const around = (word: string, body: string, as = encode) =>
      as(`<textarea>${word} `) + body + as(` ${word}`)
    const finder = Fibrio(raw(around('cat', page[0])), { encoding, preset: false })
    expectSame(finder.html, around('cat', page[1], String))
    if (encoding === 'iso-2022-jp') return
    expectSame(latin1(finder.replace('cat', 'horse').bytes), around('horse', page[0]))
  })

  it('is read alike a byte at a time, and written back a part at a time', () => {
    for (const [bytes, expected] of soups) {
      const decoder = new Decoder({ encoding: encodingOfLabel(encoding) })
      let text = ''
      let back = ''
      for (let at = 0; at <= bytes.length; at++) {
        const part = decoder.write(raw(bytes.charAt(at)), at === bytes.length)
        text += part
        back += latin1(decoder.take(part).encode(part, false))
      }
      expectSame(
        escape(bytes) + text.replace(/\p{Surrogate}/gu, '\ufffd'),
        escape(bytes) + expected,
      )
      expectSame(back, bytes)
    }
  })

  if (!written) return
  it('is written as the standard says', () => {
    const text = written.map(([char]) => char).join('')
    const output = compile({ find: 'x', replace: () => text }, { encoding })(raw('x'))
    expectSame(latin1(output), written.map(([, bytes]) => bytes).join(''))
  })
})
