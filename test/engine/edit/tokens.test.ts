import { replaced } from '../../support/edits'

describe('a token', () => {
  it.each([
    ['$&', '4-7'],
    ['$0', '4-7'],
    ['$2/$1', '7/4'],
    ['$<low>', '4'],
    ['$`', 'a '],
    ["$'", ' z'],
    ['$$', '$'],
    ['$$1', '$1'],
    ['$$$1', '$4'],
    ['[$3]', '[]'],
    ['[$<unit>]', '[]'],
    ['$4', '$4'],
    ['$<high>', '$&lt;high&gt;'],
    ['$<constructor>', '$&lt;constructor&gt;'],
    ['$<low', '$&lt;low'],
    ['$x $', '$x $'],
    ['$01', '4'],
    ['$10', '40'],
  ])('%s gives %p', (token, expected) => {
    expect(replaced('a 4-7 z', /(?<low>\d)-(\d)(?<unit>m)?/g, token)).toBe(`a ${expected} z`)
  })

  it('reads two digits when the pattern has that many groups', () => {
    expect(replaced('abcdefghijk', new RegExp('(.)'.repeat(11)), '$11$10$12')).toBe('kja2')
  })

  it('names no group of a string pattern', () => {
    expect(replaced('(a)', '(a)', '$0 $1')).toBe('(a) $1')
  })

  it('takes the text before and after from its own context, across tags', () => {
    expect(replaced('x<p><b>1</b>2-3<i>4</i></p>y', '-', "[$'|$`]")).toBe(
      'x<p><b>1</b>2[34|12]3<i>4</i></p>y',
    )
  })

  it('gives text, whatever the page spelled', () => {
    expect(replaced('&lt;b&gt;', /<(b)>/, '$&$&')).toBe('&lt;b&gt;&lt;b&gt;')
  })
})
