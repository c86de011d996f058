import { Decoder } from '../../../src/document/bytes/decoder'

const raw = (bytes: string) => Buffer.from(bytes, 'latin1')

describe('a decoder', () => {
  it.each([
    ['\xef\xbb\xbfa\xc3\xa9', 'aé'],
    ['\xff\xfe\x3d\xd8\x00\xde', '😀'],
    ['<title>\xe9</title><meta charset="koi8-r">', '<title>И</title><meta charset="koi8-r">'],
    ['<meta charset=iso-8859-15>\xa4', '<meta charset=iso-8859-15>€'],
    ['<p>caf\xe9 au lait', '<p>café au lait'],
  ])('finds the encoding of %j wherever it is cut', (bytes, text) => {
    for (let cut = 0; cut <= bytes.length; cut++) {
      const decoder = new Decoder({ markup: 'html' })
      const chunk = raw(bytes.slice(0, cut))
      const first = decoder.write(chunk)
      chunk.fill(0)
      expect(first + decoder.write(raw(bytes.slice(cut)), true)).toBe(text)
      expect(Buffer.from(decoder.take(text).encode(text, false))).toEqual(raw(bytes))
    }
  })

  it('gives ASCII before it knows the encoding, and judges by what comes next', () => {
    const decoder = new Decoder({ markup: 'html' })
    const start = `<body>${'a'.repeat(1024)}`
    expect([decoder.write(raw(`${start}\xc3`)), decoder.encoding]).toEqual([start, undefined])
    expect(() => decoder.take(start).encode('é', false)).toThrow(/not known yet/)
    expect([decoder.write(raw('\xa9')), decoder.encoding]).toEqual(['é', 'utf-8'])
  })

  it('hands each part its own bytes', () => {
    const decoder = new Decoder({ encoding: 'shift_jis' })
    decoder.write(raw('a\x81\xe0b\x87\x90'), true)
    const [first, second] = [decoder.take('a≒'), decoder.take('b≒')]
    expect(Buffer.from(second.encode('yy≒', false))).toEqual(raw('yy\x87\x90'))
    expect(Buffer.from(first.encode('x≒', false))).toEqual(raw('x\x81\xe0'))
  })
})
