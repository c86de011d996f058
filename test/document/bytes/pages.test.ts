import iconv from 'iconv-lite'
import Fibrio, { compile } from '../../../src'

const raw = (bytes: string) => Buffer.from(bytes, 'latin1')
const page = (label: string, body: string) => `<meta charset="${label}">\r\n<p>${body}\r\n`
const refusal = (message: RegExp) =>
  expect.objectContaining({ code: 'ENCODING', message: expect.stringMatching(message) })

describe('a page in any encoding', () => {
  it.each([
    ['utf-8', 'naïve 東京 😀', '東京'],
    ['windows-1252', 'a “café” for €2', 'café'],
    ['iso-8859-2', 'wielka żółć', 'żółć'],
    ['koi8-r', 'это Москва', 'Москва'],
    ['shift_jis', '表示のソフト', 'ソフト'],
    ['euc-jp', '表示のソフト', 'ソフト'],
    ['euc-kr', '서울 특별시', '서울'],
    ['gbk', '北京欢迎你', '欢迎'],
    ['gb18030', '北京😀欢迎你', '欢迎'],
    ['big5', '許功蓋先生', '功蓋'],
  ])('is matched and written back in %s', (label, body, word) => {
    const input = iconv.encode(page(label, body), label)
    const expected = page(label, body.replace(word, '<b>$&</b>'))
    const finder = Fibrio(input).wrap(word, 'b')
    expect(finder.html).toBe(expected)
    expect(finder.bytes).toEqual(iconv.encode(expected, label))
    expect(compile({ find: word, wrap: 'b' })(input)).toEqual(iconv.encode(expected, label))
    expect(finder.revert().bytes).toEqual(input)
  })

  it.each(['utf-8', 'utf-16le', 'utf-16be'])('keeps the byte-order mark of %s', (label) => {
    const encode = (text: string) => iconv.encode(text, label, { addBOM: true })
    const finder = Fibrio(encode('<p>é😀'), { encoding: 'shift_jis' }).wrap(/^é/g, 'b')
    expect(finder.html).toBe('<p><b>é</b>😀')
    expect(finder.bytes).toEqual(encode('<p><b>é</b>😀'))
  })

  it.each(['utf-16le', 'utf-16be'])(
    'is read as %s without a mark, to its odd last byte',
    (label) => {
      const encode = (text: string) => Buffer.concat([iconv.encode(text, label), raw('\x01')])
      expect(compile({ find: 'é', replace: 'ö' })(encode('<p>é'))).toEqual(encode('<p>ö'))
    },
  )
})

describe('the encoding', () => {
  const textOf = (bytes: string, options = {}) => Fibrio(raw(bytes), options).html.at(-1)

  it('is the option before a declaration', () => {
    expect(textOf('<meta charset=utf-8>\xe9', { encoding: 'koi8-r' })).toBe('И')
  })

  it.each([
    '<meta charset=koi8-r>',
    '<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=KOI8-R">',
    '<?xml version="1.0" encoding="koi8-r"?>',
    '<!-- <meta charset=utf-8> --><meta charset=koi8-r>',
    `<style>${' '.repeat(2000)}</style><meta charset=koi8-r>`,
  ])('is what is declared (%#)', (declaration) => {
    expect(textOf(`${declaration}\xe9`)).toBe('И')
  })

  it('is UTF-8 for valid bytes and windows-1252 for others, if none is known', () => {
    expect([textOf('\xc3\xa9'), textOf('\x80'), textOf('<meta charset=none>\x80')]).toEqual([
      'é',
      '€',
      '€',
    ])
  })

  it('is windows-1252 for the label latin1, as in a browser', () => {
    expect(textOf('<meta charset=latin1>\x93')).toBe('“')
  })

  it.each(['klingon', 'base64', 'utf-7', '', 8])('cannot be %j', (encoding) => {
    expect(() => compile([], { encoding } as never)).toThrow(
      /^encoding must be the name of an encoding/,
    )
  })

  it('cannot be UTF-32', () => {
    expect(() => Fibrio(iconv.encode('a', 'utf-32le', { addBOM: true }))).toThrow(refusal(/UTF-32/))
  })
})

describe('a character that the encoding lacks', () => {
  it('becomes a reference, in text and in attributes', () => {
    const edit = compile({ find: 'x', replace: 'é→😀?', attributes: true })
    expect(edit(raw('<p title=x>x\xe9'))).toEqual(
      raw('<p title=\xe9&#8594;&#128512;?>\xe9&#8594;&#128512;?\xe9'),
    )
  })

  it('is refused in a script', () => {
    const edit = compile({ find: 'x', replace: '→' }, { removeAvoid: 'script' })
    expect(() => edit(raw('\xe9<script>x</script>'))).toThrow(
      refusal(/windows-1252.*"→".*encoding/),
    )
  })
})

describe('untouched bytes', () => {
  const edit = compile({ find: 'cat', replace: 'dog' })

  it.each([
    ['utf-8', '\xff \xc3 \xe2\x82 \xed\xa0\x80 \xef\xbf\xbd \xc3\xa9'],
    ['windows-1252', '\x81\x8d\x8f\x90\x9d'],
    ['shift_jis', '\x81 \xfd \x87\x90 \xed\x40'],
    ['shift_jis', '\x87\x90\x81\xe0'],
    ['euc-kr', '\xff \xb0 \xb0\xa1'],
    ['gbk', '\xff \x80 \x81\x30\x81\x30'],
  ])('stay as they are in %s, invalid and rare ones too', (label, odd) => {
    const input = page(label, `${odd} cat ${odd}`)
    expect(edit(raw(input))).toEqual(raw(input.replace('cat', 'dog')))
  })

  it('show as U+FFFD in .html if they are invalid', () => {
    expect(Fibrio(raw('a\xffb'), { encoding: 'utf-8' }).html).toBe('a\ufffdb')
  })

  it.each([['iso-2022-jp', '\x1b$B$"\x1b(B', /iso-2022-jp/]])(
    'are not put at risk in %s: only an edit is refused',
    (label, odd, cause) => {
      expect(() => edit(raw(page(label, `${odd} cat`)))).toThrow(refusal(cause))
      expect(edit.run(raw(page(label, odd)))).toEqual({
        output: raw(page(label, odd)),
        changed: false,
        matches: 0,
      })
    },
  )

  it('are not joined into a new character', () => {
    const remove = compile({ find: ' ', replace: '' }, { encoding: 'shift_jis' })
    expect(() => remove(raw('\x83 A'))).toThrow(refusal(/invalid byte/))
  })
})

describe('bytes', () => {
  it('may be a view into a larger array, or an ArrayBuffer', () => {
    const bytes = new TextEncoder().encode('xab')
    expect([Fibrio(bytes.subarray(1)).html, Fibrio(bytes.buffer).html]).toEqual(['ab', 'xab'])
  })

  it('are not shared between a finder and its caller', () => {
    const input = raw('ab')
    const finder = Fibrio(input)
    input.fill(0)
    finder.bytes.fill(0)
    expect(finder.bytes).toEqual(raw('ab'))
  })

  it('of a string are UTF-8, or in the given encoding', () => {
    expect(Fibrio('é').bytes).toEqual(raw('\xc3\xa9'))
    expect(Fibrio('é→', { encoding: 'latin1' }).bytes).toEqual(raw('\xe9&#8594;'))
  })

  it('count towards the size limit', () => {
    expect(() => Fibrio(Buffer.from('éé'), { limits: { size: 3 } })).toThrow(/4 bytes/)
  })
})

describe('a character that a page writes in two ways', () => {
  const [a, b] = ['\x87\x90', '\x81\xe0']
  const run = (action, page: string) =>
    compile(action, { encoding: 'shift_jis' })(raw(page)).toString('latin1')

  it('keeps each spelling when another is removed', () => {
    expect(run({ find: /(?<=x)≒/g, replace: '' }, `x${a}${b}${a}x${b}${a}${b}`)).toBe(
      `x${b}${a}x${a}${b}`,
    )
  })

  it('keeps each spelling beside a mended seam', () => {
    expect(run({ find: /x≒/g, replace: '' }, `${b}&x${a}lt;${b}${a}x${b}${a}`)).toBe(
      `${b}&amp;lt;${b}${a}${a}`,
    )
  })

  it('keeps each spelling in a wrapper', () => {
    expect(run({ find: '≒', wrap: 'b' }, a + b + a)).toBe(`<b>${a}</b><b>${b}</b><b>${a}</b>`)
  })

  it('keeps each spelling in an edited tag', () => {
    const tag = (word: string) => `<p title="${a}${word}${b}${a}${word}${b}" id=${a}>`
    expect(run({ find: 'x', replace: 'yy', attributes: true }, tag('x'))).toBe(tag('yy'))
  })
})

describe('a declaration', () => {
  const filler = `<link href="${'x'.repeat(1100)}">`

  it.each([
    `${filler}<script>'<meta charset=koi8-r>'</script>`,
    `${filler}<!-- <meta charset=koi8-r> -->`,
    `${filler}<body><meta charset=koi8-r>`,
    '<!-- > <meta charset=x-mac-cyrillic> -->',
    '<p title="<meta charset=koi8-r>">',
    '<meta content="text/html; charset=koi8-r">',
    '<meta charset=cp437>',
    '<meta charset=utf-16>',
    `<script>'<meta charset=koi8-r>'</script><meta charset=utf-8>`,
  ])('is not obeyed where a browser would not obey it (%#)', (head) => {
    expect(Fibrio(Buffer.from(`${head}é`)).html).toBe(`${head}é`)
  })

  it('is never a meta in XML', () => {
    const xhtml = '<html><meta charset="iso-8859-1"/>café</html>'
    expect(Fibrio(Buffer.from(xhtml), { xml: true }).html).toBe(xhtml)
  })

  it.each([
    ['US-ASCII', '&#233;&#8217;&#8364;'],
    ['ISO-8859-1', '\xe9&#8217;&#8364;'],
    ['windows-1252', '\xe9\x92\x80'],
  ])('holds new text in XML to what %s really has', (label, written) => {
    const xml = (text: string) => raw(`<?xml version="1.0" encoding="${label}"?><p>\x80${text}</p>`)
    expect(compile({ find: 'x', replace: 'é’€' }, { xml: true })(xml('x'))).toEqual(xml(written))
  })

  it('of an encoding that browsers do not read is refused', () => {
    expect(() => Fibrio(raw('<meta charset=hz-gb-2312>'))).toThrow(refusal(/HZ/))
  })
})

describe('a label that is not of the web', () => {
  it.each([
    ['cp437', 'é░'],
    ['latin-1', 'é'],
    ['cp932', 'ソ表'],
    ['cp950', '許功'],
    ['eucjp', '表丂'],
    ['utf_8', '😀'],
    ['utf16be', '😀'],
    ['cesu8', 'é表😀'],
  ])('works as the option: %s', (encoding, word) => {
    expect(
      compile({ find: word, wrap: 'b' }, { encoding })(iconv.encode(`a${word}`, encoding)),
    ).toEqual(iconv.encode(`a<b>${word}</b>`, encoding))
  })
})
