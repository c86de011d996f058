import Fibrio, { compile } from '../../src'
import findAndReplaceDOMText from '../../src/compat/find-and-replace-dom-text'

const count = (page, find = 'green tea', options = {}) =>
  Fibrio(page, options).find(find).match.length

describe('a space in a string', () => {
  it.each(['green\n  tea', 'green\ttea', 'green\r\ntea', 'green <b> tea</b>', 'green green\ntea'])(
    'matches the white space in %j',
    (text) => expect(count(`<p>${text}`)).toBe(1),
  )

  it('keeps the white space under a wrapper', () => {
    expect(Fibrio('<p>green\n  tea').wrap('green tea', 'b').html).toBe('<p><b>green\n  tea</b>')
  })

  it.each([
    '<pre>green\ntea</pre>',
    '<p style="white-space: pre-wrap">green  tea',
    '<p>green&nbsp;tea',
    '<script>green\ntea</script>',
    '<script type="application/json">"green  tea"</script>',
  ])('stays exact in %j', (page) => {
    expect(count(page, 'green tea', { removeAvoid: 'script' })).toBe(0)
    expect(
      count(page.replace(/green.*tea/s, 'green tea'), 'green tea', { removeAvoid: 'script' }),
    ).toBe(1)
  })

  it('stays exact if it is doubled or at an end', () => {
    expect([count('a b', 'a  b'), count('a\nb', 'a '), count('a\nb', ' ')]).toEqual([0, 0, 0])
  })

  it('counts as one text for once', () => {
    expect(compile({ find: 'a b', once: true }).run('a b, a\nb').matches).toBe(1)
  })

  it('stays exact in an entry for an older library', () => {
    const { context } = Fibrio('<p>green\ntea')
    findAndReplaceDOMText(context.find('p')[0], { find: 'green tea', replace: 'x' })
    expect(context.text()).toBe('green\ntea')
  })
})
