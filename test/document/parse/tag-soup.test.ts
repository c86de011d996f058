import Fibrio from '../../../src'
import { expectFaithfulWrap, found, replaced, wrapped } from '../../support/edits'

describe('a stray end tag', () => {
  it('stays between the portions on its sides', () => {
    expect(wrapped('o</q>ak', 'oak')).toBe('<x>o</x></q><x>ak</x>')
    expect(replaced('o</q>ak', 'oak', 'elm')).toBe('e</q>lm')
  })

  it('outlives the text around it', () => {
    expect(replaced('o</q>ak', 'oak', '')).toBe('</q>')
  })

  it('parts text when a browser makes an element of it', () => {
    expect(found('a</p>b</br>c</div>d', /\w+/g)).toEqual(['a', 'b', 'cd'])
  })
})

describe('optional tags', () => {
  it('end head at the first element or text of the body', () => {
    expect(wrapped('<head><title>oak</title><div>oak', 'oak')).toBe(
      '<head><title>oak</title><div><x>oak</x>',
    )
    expect(wrapped('<html><head><meta>oak', 'oak')).toBe('<html><head><meta><x>oak</x>')
  })

  it.each([
    ['<p class=k>a<p>b', 'p'],
    ['<p class=k>a<div>b</div>', 'p before a block'],
    ['<ul><li class=k>a<li>b</ul>', 'li'],
    ['<ul><li class=k><span>a<li>b</ul>', 'li with an open inline'],
    ['<dl><dt class=k>a<dd>b</dl>', 'dt'],
    ['<table><tr><td class=k>a<td>b</table>', 'td'],
    ['<table><tr class=k><td>a<tr><td>b</table>', 'tr'],
    ['<table><thead class=k><tr><td>a<tbody><tr><td>b</table>', 'thead'],
    ['<ruby><rt class=k>a<rt>b</ruby>', 'rt'],
    ['<h1 class=k>a</h2>b', 'a heading at the end tag of another'],
  ])('end the element of class k in %s (%s)', (html) => {
    expect(found(html, /\w/g, { addAvoid: '.k' })).toEqual(['b'])
  })

  it('do not end an item at the items of a nested list', () => {
    expect(found('<ul><li class=k>a<ul><li>b</ul>c<li>d</ul>', /\w/g, { addAvoid: '.k' })).toEqual([
      'd',
    ])
  })
})

describe('an unclosed inline element', () => {
  it('does not join blocks', () => {
    expect(found('<p><i>o<p>ak<ul><li><b>e<li>lm</ul>', /\w+/g)).toEqual(['o', 'ak', 'e', 'lm'])
  })

  it('that is a link ends at the next link', () => {
    expect(Fibrio('<a id=k>oak <a href=/k>oak</a> oak').wrap('oak', '<a href=/oak>').html).toBe(
      '<a id=k>oak <a href=/k>oak</a> <a href=/oak>oak</a>',
    )
  })
})

it('reads the cells of a fragment as cells, though it has no table', () => {
  expect(found('<tr><td>one<td>two</tr>', /\w+/g)).toEqual(['one', 'two'])
})

describe('malformed HTML', () => {
  it.each([
    '<b>one <i>two</b> three</i> four',
    '<p><b>one<p>two</b> three',
    '<b>one<div>two</b>three</div>four',
    '<span><div>one</span>two</div>three',
    '<div/>one<span/>two',
    '<body>one</body>two</html>three',
    '<p>one<body class=k>two<head>three',
    '<body>one<td>two</td>three',
    '<form>one<form>two</form>three',
    '<button>one<button>two</button>three',
    '<svg><g><p>one',
    '<select><option>one</select>two',
    '<table><tr><td><b>one<td>two</table>three',
    'one <2 <> </ three> four',
  ])('%s is wrapped as a browser reads it', (html) => {
    expectFaithfulWrap(html, /\w+/g)
  })
})

it('ends formatting around a form whose own end tag was misnested', () => {
  expect(found('<b><form><a>one</form></b>two', /\w+/g)).toEqual(['one', 'two'])
})
