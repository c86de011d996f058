import Fibrio from '../../../src'
import { wrapped } from '../../support/edits'

describe('a wrapper', () => {
  it('goes around each portion', () => {
    expect(wrapped('an a<b>c<i>o</i></b>rn.', 'acorn')).toBe(
      'an <x>a</x><b><x>c</x><i><x>o</x></i></b><x>rn</x>.',
    )
  })

  it('is not shared by matches that touch', () => {
    expect(wrapped('ab', /\w/g)).toBe('<x>a</x><x>b</x>')
  })

  it('goes inside an earlier one', () => {
    expect(Fibrio('acorn').wrap('aco', 'b').wrap('orn', 'i').html).toBe(
      '<b>ac<i>o</i></b><i>rn</i>',
    )
  })

  it.each([
    ['a custom element name', 'tree-name', '<tree-name>oak</tree-name>'],
    ['a stencil', '<u class="k"></u>', '<u class="k">oak</u>'],
    ['a stencil without an end tag', '<u class="k">', '<u class="k">oak</u>'],
    [
      'a stencil in its own spelling',
      "<U id=k title='&#97;'></U>",
      "<U id=k title='&#97;'>oak</U>",
    ],
    ['a stencil with text', '<u>see </u>', '<u>see oak</u>'],
    ['a nested stencil', '<u><b></b><i></i></u>', '<u><b>oak</b><i></i></u>'],
    ['an unclosed nested stencil', '<u><b>', '<u><b>oak</b></u>'],
    ['a stencil with a void element', '<u><img src=k></u>', '<u><img src=k>oak</u>'],
    ['a stencil with a slot', '<ruby><!/><rt>tree</rt></ruby>', '<ruby>oak<rt>tree</rt></ruby>'],
    ['a stencil with a deep slot', '<u><b></b><i>(<!/>)</i></u>', '<u><b></b><i>(oak)</i></u>'],
  ])('may be %s', (_name, wrapper, expected) => {
    expect(Fibrio('oak oak').wrap('oak', wrapper).html).toBe(`${expected} ${expected}`)
  })

  it('is part of the tree for later selectors', () => {
    const fib = Fibrio('oak elm').wrap('oak', '<u class=k><b></b></u>')
    expect(fib.qsa('.k > b').replace(/\w+/g, 'ash').html).toBe('<u class=k><b>ash</b></u> elm')
  })

  it('has its own text searched by later actions', () => {
    expect(Fibrio('oak').wrap('oak', '<u>th&eacute; </u>').wrap('thé', 'b').html).toBe(
      '<u><b>th&eacute;</b> oak</u>',
    )
  })

  it('widens rather than cut a surrogate pair', () => {
    expect(wrapped('a🌳b', /a./)).toBe('<x>a🌳</x>b')
    expect(wrapped('a🌳b', /.b/)).toBe('a<x>🌳b</x>')
  })

  it('widens rather than cut a reference that stands for two characters', () => {
    expect(wrapped('a&fjlig;b', 'af')).toBe('<x>a&fjlig;</x>b')
    expect(wrapped('a&fjlig;b', 'jb')).toBe('a<x>&fjlig;b</x>')
  })

  it('writes a character once when two matches share it', () => {
    expect(wrapped('🌳', /./g)).toBe('<x>🌳</x>')
    expect(wrapped('&#x1F333;', /./g)).toBe('<x>&#x1F333;</x>')
    expect(wrapped('&fjlig;', /./g)).toBe('<x>&fjlig;</x>')
  })
})

it('refuses a selector as a tag name', () => {
  expect(() => Fibrio('a').wrap('a', 'span.note')).toThrow(/must be a tag name.*"span.note"/)
})
