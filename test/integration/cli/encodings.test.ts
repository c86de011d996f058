import { encode } from 'iconv-lite'
import { fails, prints, Sandbox } from './sandbox'

describe('pages', () => {
  test.concurrent('are matched alike in any encoding, and keep their other bytes', async () => {
    const pages = (mark: (word: string) => string) => {
      const declared = (name: string, word: string) =>
        encode(`<meta charset=${name}>\r\n${word} ${mark('東京')}`, name)
      return new Sandbox({
        'bom.html': `\ufeffé\r\n${mark('café')}`,
        'le.html': encode(`\ufeff${mark('café')}`, 'utf-16le'),
        'be.html': encode(`\ufeff${mark('café')}`, 'utf-16be'),
        'western.html': encode(`“${mark('café')}”`, 'windows-1252'),
        'sjis.html': declared('shift_jis', 'ソ'),
        'korean.html': declared('euc-kr', '한'),
        'gbk.html': declared('gbk', '汉'),
      })
    }
    const site = pages((word) => word)
    await site.run(['--find', 'café', '--find', '東京', '--wrap', 'b', '--write', '.'])
    expect(site.files('.', 'hex')).toEqual(pages((word) => `<b>${word}</b>`).files('.', 'hex'))
  })

  test.concurrent('that are UTF-8 but declare otherwise get a note', async () => {
    const site = new Sandbox({ 'a.html': '<meta charset=iso-8859-1>café' })
    const args = ['--find', 'café', '--list', 'a.html']
    const stderr = expect.stringMatching(/^fibrio: a.html: .*UTF-8.*--encoding utf-8\n1 file/)
    expect(await site.run(args)).toEqual({ status: 0, stdout: '', stderr })
    expect(await site.run([...args, '--encoding', 'utf-8'])).toEqual(prints('a.html:1:26: café\n'))
  })

  test.concurrent('take --encoding, and are printed in it, but previewed in UTF-8', async () => {
    const args = ['--find', '東', '--replace', '西', '--encoding', 'shift_jis']
    const input = encode('東京', 'shift_jis')
    expect(await new Sandbox().run(args, { input, encoding: 'hex' })).toEqual(
      prints(encode('西京', 'shift_jis').toString('hex')),
    )
    expect(await new Sandbox().run([...args, '--diff'], { input })).toEqual(
      prints('<stdin>:1:1\n- 東京\n+ 西京\n'),
    )
  })
})

describe('a terms file', () => {
  const run = (name: string, content: string | Buffer, ...args: string[]) =>
    new Sandbox({ [name]: content }).run(['--terms', name, '--replace', '[]', ...args], {
      input: 'café cafés 東京',
    })

  test.concurrent.each([
    ['lines', 't.txt', '[sic]\r\n\r\n café \r\n', [], '[] cafés 東京'],
    ['a list with a mark', 't.json', '\ufeff["café"]', [], '[] cafés 東京'],
    ['an object in UTF-16', 't', encode('\ufeff{"東京":"T"}', 'utf-16le'), [], 'café cafés []'],
    [
      'windows-1252',
      't.txt',
      encode('CAFÉ', 'windows-1252'),
      ['-i', '--terms-encoding', 'latin1'],
      '[] cafés 東京',
    ],
    ['Shift_JIS', 't.txt', encode('東京', 'sjis'), ['--terms-encoding', 'sjis'], 'café cafés []'],
  ])('may hold %s', async (_name, name, content, args, output) => {
    expect(await run(name, content, ...args)).toEqual(prints(output))
  })

  test.concurrent.each([
    ['windows-1252', 'café', '[] cafés 東京'],
    ['sjis', '茶', 'café cafés 東京'],
    ['windows-1250', 'łódź', 'café cafés 東京'],
  ])('in %s is read by a guess, which is named', async (encoding, term, stdout) => {
    const bytes = encode(term, encoding)
    const stderr = expect.stringMatching(/^fibrio: t: .*windows-1252.*--terms-encoding\n1 file/)
    expect(await run('t', bytes)).toEqual({ status: 0, stdout, stderr })
    expect(await run('t', bytes, '--quiet')).toEqual({ status: 0, stdout, stderr: '' })
  })

  test.concurrent('is in the --encoding of the pages only if it is not UTF-8', async () => {
    const site = new Sandbox({ legacy: encode('東京', 'gbk'), clean: '東京' })
    for (const name of ['legacy', 'clean']) {
      const args = ['--terms', name, '--encoding', 'gbk', '--list']
      expect(await site.run(args, { input: encode('東京', 'gbk') })).toEqual(
        prints('<stdin>:1:1: 東京\n'),
      )
    }
  })

  test.concurrent.each([
    ['broken JSON', '["a" "b"]', /^fibrio: t: it is not valid JSON: .*\n$/],
    ['a term that is no string', '["a", {}]', /^fibrio: t: A term must be a string/],
    ['a NUL', 'café\0', /^fibrio: t: read as utf-8, it holds a NUL/],
    ['an unknown code page', encode('東京', 'sjis'), /^fibrio: t: .*--terms-encoding\n$/],
  ])('is refused for %s', async (_name, content, message) => {
    expect(await run('t', content)).toEqual(fails(message))
  })
})
