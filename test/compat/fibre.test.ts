import { load } from 'cheerio'
import { load as loadSlim } from 'cheerio/slim'
import Fibrio from '../../src'
import Fibre, { type Finder } from '../../src/compat/fibre'

function edited(html: string, chain: (fibre: Finder) => unknown, noPreset?: boolean): string {
  const page = Fibrio(html)
  chain(Fibre(page.context, noPreset))
  return page.html
}

describe('the context', () => {
  it.each([
    ['cheerio', load],
    ['cheerio/slim', loadSlim],
  ])('is the body of a document from %s', (_name, loadWith) => {
    const $ = loadWith('<html><head><title>a</title></head><body>a</body></html>')
    expect(Fibre($).replace('a', 'b').context).toBe($('body')[0])
    expect($.html()).toBe('<html><head><title>a</title></head><body>b</body></html>')
  })

  it.each(['<title>a</title>', '<html><head><title>a</title></head>'])(
    'leaves out the head %s of a page with no body tag',
    (head) => {
      const output = edited(`${head}<p>a`, (fibre) =>
        fibre.filter('p, head, title').replace('a', 'b'),
      )
      expect(output).toBe(`${head}<p>b`)
    },
  )

  it("keeps the other bytes of a finder's page", () => {
    expect(edited('<P ID=x>th&eacute;\r\n<BR/>', (fibre) => fibre.wrap('thé', 'b'))).toBe(
      '<P ID=x><b>th&eacute;</b>\r\n<BR/>',
    )
  })

  it('cannot be a selector, as there is no global document', () => {
    expect(() => Fibre('main' as never)).toThrow(/context must be .* \$\('main'\)/)
  })
})

describe('editing', () => {
  it('chains wrap and replace, with tokens, functions and elements', () => {
    const output = edited('a<i>b</i> c', (fibre) =>
      fibre
        .replace(/(\w+)/g, '<$1')
        .replace('ab', ({ text }) => text.toUpperCase())
        .wrap('c', loadSlim('')('<u class="x">')),
    )
    expect(output).toBe('&lt;<i>AB</i> &lt;<u class="x">c</u>')
  })

  it('drops the preset with noPreset', () => {
    const html = '<p>a<p>b<button>ab</button>'
    expect(edited(html, (fibre) => fibre.replace('ab', 'xy'))).toBe(html)
    expect(edited(html, (fibre) => fibre.replace('ab', 'xy'), true)).toBe(
      '<p>x<p>y<button>xy</button>',
    )
  })

  it('keeps a mode until the next setMode', () => {
    const output = edited('a<i>b</i>c<i>d</i>', (fibre) =>
      fibre.setMode('first').wrap('ab', 'u').setMode().wrap('cd', 's'),
    )
    expect(output).toBe('<u>ab</u><i></i><s>c</s><i><s>d</s></i>')
  })

  it('refuses a missing wrapper or replacement, and a bad selector', () => {
    const fibre = Fibre(Fibrio('a').context)
    expect(() => fibre.wrap('a', undefined as never)).toThrow(/wrapper must be/)
    expect(() => fibre.replace('a', undefined as never)).toThrow(/replacement must be/)
    expect(() => fibre.avoid('p >')).toThrow(/not a valid CSS selector/)
  })
})

describe('selectors', () => {
  it('adds boundaries, and removes only those', () => {
    const output = edited('a<i class=x>b</i><p>a<p>b', (fibre) =>
      fibre.addBoundary('.x').replace('ab', '!!').removeBoundary().replace('ab', 'cd'),
    )
    expect(output).toBe('c<i class=x>d</i><p>a<p>b')
  })

  it('takes back one call of avoid, or all', () => {
    const output = edited('<i>a</i><b>a</b><u>a</u>', (fibre) => {
      fibre.avoid('i').filterOut('b, u').replace('a', '1')
      fibre.endAvoid().replace('a', '2')
      fibre.avoid('b').endAvoid(true).replace(/a|2/g, '$&3')
    })
    expect(output).toBe('<i>a3</i><b>23</b><u>23</u>')
  })

  it('needs a filter to match every element from the context down, and none above', () => {
    const $ = loadSlim('<main><div>a<p>a<b>a</b></p><i><b>a</b></i></div></main>')
    const fibre = Fibre($('div')).filter('b').replace('a', '0')
    fibre.filter('div, p').replace('a', '1').endFilter().replace('a', '2')
    expect($('div').html()).toBe('1<p>1<b>1</b></p><i><b>a</b></i>')
    fibre.endFilter(true).replace('a', '3')
    expect($('i').html()).toBe('<b>3</b>')
  })
})

describe('revert', () => {
  it.each([
    [undefined, 'c'],
    [0, 'd'],
    [-1, 'd'],
    [2, 'b'],
    ['2', 'b'],
    [9, 'a'],
    ['all', 'a'],
  ] as const)('takes the level %p', (level, expected) => {
    const output = edited('a', (fibre) =>
      fibre.replace('a', 'b').replace('b', 'c').replace('c', 'd').revert(level),
    )
    expect(output).toBe(expected)
  })

  it("counts a call that found nothing, and no other instance's", () => {
    const $ = loadSlim('<p>a</p><p>a</p>')
    Fibre($('p')[0]).replace('a', 'b').wrap('z', 'i').revert()
    Fibre($('p')[1]).replace('a', 'c').revert('all')
    expect($.html()).toBe('<p>b</p><p>a</p>')
  })
})

describe('statics', () => {
  it('matches elements, and text and documents only when told to', () => {
    const $ = load('<p class=x>a<!--b-->')
    const [text, comment] = $('p').contents()
    const nodes = [$('p')[0], $('body'), text, $.root(), Fibrio('a').context, comment]
    const matching = (bypass?: boolean) => nodes.map((node) => +Fibre.matches(node, '.x', bypass))
    expect(matching()).toEqual([1, 0, 0, 0, 0, 0])
    expect(matching(true)).toEqual([1, 0, 1, 1, 1, 0])
  })

  it('makes instances of itself, with or without new, whose prototype is fn', () => {
    const { context } = Fibrio('a')
    for (const fibre of [Fibre(context), new Fibre(context)]) {
      expect(fibre).toBeInstanceOf(Fibre)
      expect(Object.getPrototypeOf(fibre)).toBe(Fibre.fn)
    }
  })
})
