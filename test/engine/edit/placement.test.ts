import Fibrio from '../../../src'

const open = (html: string) => Fibrio(html).removeAvoid().find('oak')

describe('where a browser would show, move or drop an element', () => {
  describe.each([
    '<title>oak</title>',
    '<textarea>oak</textarea>',
    '<select><option>oak</select>',
    '<select>oak</select>',
    '<script>oak</script>',
    '<style>oak</style>',
    '<xmp>oak</xmp>',
    '<table>oak<tr><td></table>',
    '<table><tbody>oak</table>',
    '<table><tr>oak<td></table>',
    '<svg><text>oak</text></svg>',
  ])('%s', (html) => {
    it('gets no wrapper', () => {
      expect(open(html).wrap('b').html).toBe(html)
    })

    it('still has its text replaced', () => {
      expect(open(html).action({ wrap: 'b', replace: 'elm' }).render()).toBe(
        html.replace('oak', 'elm'),
      )
    })
  })

  it('escapes a replacement in title and textarea', () => {
    expect(open('<title>oak</title><textarea>oak</textarea>').replace('</title>&').html).toBe(
      '<title>&lt;/title&gt;&amp;</title><textarea>&lt;/title&gt;&amp;</textarea>',
    )
  })
})

describe('a wrapper does go', () => {
  it('into a caption or a cell', () => {
    expect(open('<table><caption>oak<tr><td>oak</table>').wrap('b').html).toBe(
      '<table><caption><b>oak</b><tr><td><b>oak</b></table>',
    )
  })

  it.each(['tspan', 'a', 'textPath'])('into svg text if it is %s', (name) => {
    expect(open('<svg><text>oak</text></svg>').wrap(name).html).toBe(
      `<svg><text><${name}>oak</${name}></text></svg>`,
    )
  })

  it('into the HTML of a foreignObject', () => {
    expect(open('<svg><foreignObject><p>oak</p></foreignObject></svg>').wrap('b').html).toBe(
      '<svg><foreignObject><p><b>oak</b></p></foreignObject></svg>',
    )
  })
})
