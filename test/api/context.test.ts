import Fibrio from '../../src'
import { faultOf } from '../support/edits'

describe('.context', () => {
  it('is the scope as a cheerio selection', () => {
    const fib = Fibrio('<ul><li>a<li>b</ul>')
    expect(fib.context.find('li')).toHaveLength(2)
    const { context } = fib.qsa('li')
    expect([context.length, context.last().text()]).toEqual([2, 'b'])
    expect(fib.qsa('q').context).toHaveLength(0)
  })

  it('shows decoded text and attributes, and the edits made', () => {
    const fib = Fibrio('<p title="a&amp;b">th&eacute; vert').wrap('thé', 'b')
    expect(fib.context.find('p').attr('title')).toBe('a&b')
    expect(fib.context.find('p > b').text()).toBe('thé')
  })

  it('changes no byte by being read', () => {
    const html = "<!doctype HTML><P  CLASS='a' class=b>&eacute;\r\n<BR/></z><!--c--><i>d</i\n>"
    const fib = Fibrio(html)
    expect(fib.context.find('p').attr('class')).toBe('a')
    expect(fib.html).toBe(html)
  })
})

describe('an edit through .context', () => {
  const rest = "<P CLASS='z'>&eacute;<BR/>"
  const edited = (html: string, edit: (context: ReturnType<typeof Fibrio>['context']) => void) => {
    const fib = Fibrio(html + rest)
    edit(fib.context)
    return fib.html
  }

  it('respells only the tag whose attributes differ', () => {
    expect(edited('<q>&eacute;</q >', (root) => root.find('q').attr('title', 'a"&b'))).toBe(
      `<q title="a&quot;&amp;b">&eacute;</q >${rest}`,
    )
  })

  it('drops a removed attribute', () => {
    expect(edited('<q id=k>a</q>', (root) => root.find('q').removeAttr('id'))).toBe(
      `<q>a</q>${rest}`,
    )
  })

  it('keeps the spelling of a tag that was set to what it had', () => {
    expect(edited("<Q ID='k'>a</Q>", (root) => root.find('q').attr('id', 'k'))).toBe(
      `<Q ID='k'>a</Q>${rest}`,
    )
  })

  it('escapes new text', () => {
    expect(edited('<Q>a</Q>', (root) => root.find('q').text('é<b>&'))).toBe(
      `<Q>é&lt;b&gt;&amp;</Q>${rest}`,
    )
  })

  it('notices data changed on a text node', () => {
    const html = edited('<Q>a</Q>', (root) => {
      Object.assign(root.find('q')[0].children[0], { data: '<' })
    })
    expect(html).toBe(`<Q>&lt;</Q>${rest}`)
  })

  it('renames both tags of an element', () => {
    const html = edited('<q>&eacute;</q>', (root) => {
      root.find('q')[0].name = 'em'
    })
    expect(html).toBe(`<em>&eacute;</em>${rest}`)
  })

  it('drops a removed element', () => {
    expect(edited('a<Q>b</Q>c', (root) => root.find('q').remove())).toBe(`ac${rest}`)
  })

  it('writes an added element', () => {
    expect(edited('<Q>a</Q>', (root) => root.find('q').append('<i>b</i><br>'))).toBe(
      `<Q>a<i>b</i><br></Q>${rest}`,
    )
  })

  it('keeps the spelling of a moved element', () => {
    const html = edited('<Q>a</Q><I id=k>&eacute;</I>', (root) =>
      root.find('q').append(root.find('i')),
    )
    expect(html).toBe(`<Q>a<I id=k>&eacute;</I></Q>${rest}`)
  })

  it('makes no tag out of the text on both sides of a removed element', () => {
    expect(edited('<<q></q>b>', (root) => root.find('q').remove())).toBe(`&lt;b>${rest}`)
  })

  it('shows when made later through a selection read earlier', () => {
    const fib = Fibrio('<p>a</p>')
    const p = fib.context.find('p')
    expect(fib.html).toBe('<p>a</p>')
    p.addClass('k')
    expect(fib.html).toBe('<p class="k">a</p>')
  })

  it('is seen by the next action', () => {
    const fib = Fibrio('<p>o</p>')
    fib.context.find('p').append('<i>ak</i>')
    expect(fib.wrap('oak', 'x').html).toBe('<p><x>o</x><i><x>ak</x></i></p>')
  })

  it('is no level, and outlives a revert', () => {
    const fib = Fibrio('<p>oak</p><div>elm</div>').wrap('oak', 'b')
    fib.context.find('p').attr('id', 'k')
    fib.context.find('div').text('ash')
    expect(fib.revert().html).toBe('<p id="k">oak</p><div>ash</div>')
    expect(fib.ohtml).toBe('<p>oak</p><div>elm</div>')
  })
})

describe('TREE_CHANGED', () => {
  it('refuses a revert whose wrapper was removed', () => {
    const fib = Fibrio('<p>an oak</p>').wrap('oak', 'b')
    fib.context.find('b').remove()
    expect(faultOf(() => fib.revert()).code).toBe('TREE_CHANGED')
    expect(fib.html).toBe('<p>an </p>')
  })

  it('changes nothing, not even the parts that could be restored', () => {
    const fib = Fibrio('<p>oak</p><p>an oak</p><p>oak</p><div></div>').wrap('oak', 'b')
    fib.context.find('div').append(fib.context.find('b').eq(1))
    expect(faultOf(() => fib.revert()).code).toBe('TREE_CHANGED')
    expect(fib.html).toBe('<p><b>oak</b></p><p>an </p><p><b>oak</b></p><div><b>oak</b></div>')
  })

  it('keeps the later levels when an earlier one cannot be restored', () => {
    const fib = Fibrio('<p>an oak</p><p>elm</p>').wrap('oak', 'b')
    fib.context.find('b').remove()
    fib.wrap('elm', 'i')
    expect(faultOf(() => fib.revert('all')).code).toBe('TREE_CHANGED')
    expect(fib.html).toBe('<p>an </p><p><i>elm</i></p>')
    expect(fib.revert().html).toBe('<p>an </p><p>elm</p>')
  })
})

it('writes no second start tag when reopened formatting gets an attribute', () => {
  const fib = Fibrio('<p><b>x<p>y</b>z')
  fib.context.find('b').addClass('k')
  expect(fib.html).toBe('<p><b class="k">x<p>y</b>z')
})
