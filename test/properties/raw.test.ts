import fc from 'fast-check'
import { parse, serialize, type DefaultTreeAdapterMap } from 'parse5'
import { compile, html, type Markup } from '../../src'
import { soup } from '../support/generators'
import { canJudge } from '../support/judge/select'
import { check } from '../support/property'

type Node = DefaultTreeAdapterMap['element']

const NAMES =
  `a b i nobr p div span h1 h2 ul li dd button form select option table tr td caption col
  svg math g mi foreignObject desc template object textarea title script style xmp noscript body
  html head frameset br section x-out x-in`.split(/\s+/)
const tags = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...NAMES).map((name) => `<${name}>`) },
    { weight: 3, arbitrary: fc.constantFrom(...NAMES).map((name) => `</${name}>`) },
    fc.constantFrom('a', ' ', '<', '</', '&am', '<!--', '-->', '<![CDATA[', '<b c="', '<g/>', '<?'),
  ),
  { maxLength: 14, size: 'max' },
)
const markup = fc.oneof(
  soup,
  tags.map((list) => list.join('')),
)

/** Its own elements are ones that no start tag ends, since such nesting is the caller's. */
const pageWith = (content: string): string =>
  `<!doctype html><section><x-out><span id=place>${content}</span>p;<i>a</i></x-out>b</section><form>c</form>`

/** The page as a browser builds it, without what is in the place. */
function around(page: string): string {
  const document = parse(page, { scriptingEnabled: false })
  const clear = (node: Node): void => {
    if (node.attrs?.some(({ value }) => value === 'place')) node.childNodes = []
    node.childNodes?.forEach((child) => clear(child as Node))
  }
  clear(document as unknown as Node)
  return serialize(document)
}

describe('html.raw', () => {
  it.each<[string, (raw: Markup) => Markup, string]>([
    ['the page', (raw) => raw, '@'],
    ['a template', (raw) => html`<span id=place>${raw}</span>`, ''],
  ])('leaves what follows it in %s where it was', (_, use, content) => {
    const page = content ? pageWith(content) : pageWith('').replace('<span id=place></span>', '@')
    const expected = around(pageWith(''))
    check(
      fc.property(markup, (text) => {
        // Rows outside a table are the caller's nesting, and parse5 takes SVG's `select` for HTML's.
        fc.pre(!/^(?:\s|<!--.*-->)*<(?:t[rdhbf]|col|caption)/is.test(text))
        fc.pre(!/<(?:svg|math).*<(?:select|frameset)/is.test(text))
        fc.pre(canJudge(text))
        let output: string
        try {
          output = compile({ find: '@', replace: use(html.raw(text)) })(page)
        } catch (error) {
          expect((error as Error).message).toMatch(/<(plaintext|script)>, which nothing can end/)
          return
        }
        expect(around(output)).toBe(expected)
      }),
    )
  })
})
