// fast-check generators that range over all the keys of an action and all the options, in
// combination. Each action that they give is one that the library accepts.
import fc from 'fast-check'
import { html, terms, type Action, type Options } from '../../src'
import { pattern, replacement, soup } from './generators'

const words = (list: string) => fc.constantFrom(...list.trim().split(/[ \n]+/))
const joined = (piece: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''))

// A tab stands for the space inside a tag, since the lists are split at spaces.
const blockTag =
  words(`<p> </p> <div> </div> <li> <br> <b> </b> <a> </a> <span> </span> <i\ttitle=a>
  <p\tlang=de> <div\tclass=a> <p\ttitle=ab> <h1> </h1> <pre> <script>a</script> <table><td> </table>
  <!--a--> <a\thref=1> <sup> <code> </code> <img\talt=a> </body> <svg> <!doctype\thtml>`)
const apartTag = words(`<span\tclass=ml-2> <span\tclass=mr-2> <span\tclass=badge> </span> </span>
  <span\tstyle=display:block> <span\tstyle=display:flex> <span\tclass=flex> <sup> </sup> <a\thref=1>
  <a\thref=2> </a> <a\trole=doc-noteref> <small> <label> <br> <br> <p> <hr> <b> </b> <img\talt=a>`)
const shortText = fc.constantFrom('a', 'ab', 'a b', 'Ab', '1', ' ', '\n', '\r\n')
const shortSoup = soup.map((text) => text.slice(0, 20).toWellFormed())

/** Short blocks, with the tags and attributes that `selector` looks for. */
export const blocks = joined(fc.oneof(shortSoup, blockTag, shortText), 30)

/** An element that is apart only because of the text before it, and that holds a line break. */
const apartAcrossBreak = fc
  .tuple(words('ml-2 ml-2 badge'), shortText, shortText)
  .map(([name, first, second]) => `a<span class=${name}>${first}<br>${second}</span>`)

/** Inline elements that may be `:apart`, many of which reach across a line break. */
export const apartBlocks = joined(
  fc.oneof(apartTag, apartTag, shortText, shortText, apartAcrossBreak),
  16,
)

const selectorsIn = (list: string) => fc.constantFrom(...list.split(',').map((one) => one.trim()))

/** Selectors with `:apart` in each place where it can stand. */
export const apartSelector =
  selectorsIn(`:apart, :apart, span:apart, :apart *, :apart > b, p :apart,
  :apart br, br:apart, :not(:apart), span:not(:apart), :is(b:apart), :apart + *, * + :apart,
  p:has(:apart), :apart:has(b), :APART, :ap\\61rt`)

export const selector = fc.oneof(
  selectorsIn(`p, b, .a, div p, div > *, p + p, h1 ~ *, b + *, x-w + *, x-w, :first-child, :nth-child(2),
    li:last-child, p:has(b), p:empty, :has(b), p:not(:first-child), [title=a] *, [title=a] + *,
    p:first, :root, b p, p:contains(a), span, br`),
  apartSelector,
)

/** Picks at most `count` of the keys, since an action with all of them would seldom match. */
function someOf(keys: Record<string, fc.Arbitrary<unknown>>, count: number) {
  return fc
    .subarray(Object.entries(keys), { maxLength: count })
    .chain((entries) => fc.record(Object.fromEntries(entries)))
}

const elementsOrText = fc.oneof(
  { arbitrary: selector, weight: 3 },
  fc.constantFrom<unknown>(/b/g, [/b/g, 'i'], 'code'),
)
const scopeKeys = { within: selector, except: elementsOrText, lang: fc.constant('de') }
const matchKeys = {
  once: fc.constant(true),
  limit: fc.integer({ min: 1, max: 3 }),
  idempotent: fc.constant(true),
  when: fc.constantFrom(
    (mat) => mat[0] !== 'b',
    ({ idx, location }) => (idx + (location?.line ?? 0) + (location?.column ?? 0)) % 3 > 0,
  ),
}
const attributes = fc.constantFrom<unknown>(
  false,
  false,
  true,
  ['title', 'class', 'lang'],
  ['ti*', '*s'],
)
const mode = fc.constantFrom('retain', 'first', 'whole', 'align')

const rangesOfA = (text: string) =>
  [...text.matchAll(/ab?/g)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }))

const finding = fc.oneof(
  { arbitrary: fc.record({ find: pattern }), weight: 5 },
  {
    arbitrary: fc.record({
      find: fc.constantFrom<unknown>(/a/, 'a', 'a b', terms(['a', 'a b', 'ab'])),
    }),
    weight: 5,
  },
  fc.constantFrom<object>(
    { find: /a(b)/g, group: 1 },
    { find: /(?<first>\w)\w*/g, once: 'first' },
    { find: rangesOfA },
  ),
)
const wrap = fc.constantFrom<unknown>(
  'x-w',
  'b',
  '<a href="/$&"></a>',
  '<i>(<u><!/></u>)</i>',
  '<span class=badge title="$&">',
  'div',
  (mat) => (mat[0] === 'b' ? null : html`<a href="#${mat[0]}"></a>`),
)
const replace = fc.oneof(
  replacement,
  fc.constantFrom<unknown>('', '\n', '€中', 'x$&', html`<p>$&</p>`, html`<b>$&</b>`, ({ text }) =>
    text.toUpperCase(),
  ),
)
const editing = fc.oneof(
  fc.record({ mode, wrap }),
  fc.record({ mode, replace, attributes }),
  fc.record({ mode, wrap, replace }),
)

/** An action that finds and edits, with up to three keys that narrow it. */
export const findingAction = fc
  .tuple(finding, editing, someOf({ ...scopeKeys, ...matchKeys }, 3))
  .map((parts) => Object.assign({}, ...parts) as Action)
  .filter(({ find, attributes }) => !(typeof find === 'function' && attributes))

const transform = fc.constantFrom(
  (text) => `[${text.toUpperCase()}]`,
  (text) => text.trim(),
  (text) => text.replaceAll('a', 'x'),
)

export const transformAction = fc
  .tuple(fc.record({ transform, attributes }), someOf({ ...scopeKeys, keep: elementsOrText }, 2))
  .map((parts) => Object.assign({}, ...parts) as Action)

export const anyAction = fc.oneof({ arbitrary: findingAction, weight: 3 }, transformAction)

/** Options for reading a page. A test adds `xml`, `template` and `encoding` to suit its input. */
export const anyOptions = someOf(
  {
    preset: fc.constant(false),
    addAvoid: selector,
    addBdry: selector,
    removeAvoid: fc.constant('script, svg, title, template, textarea, select'),
    removeBdry: fc.constantFrom('div', 'br', ':apart'),
    schemes: fc.constant('a'),
  },
  2,
) as fc.Arbitrary<Options>
