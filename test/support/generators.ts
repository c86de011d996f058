// fast-check generators of broken markup and of edits. They draw on few letters, so that patterns
// often match and neighbouring pieces often spell something new.
import fc from 'fast-check'

const oneOf = (list: string) => fc.constantFrom(...list.split(/\s+/))
const joined = (piece: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''))

const letters = oneOf('a b ab ba A x 1 é e\u0301 中 😀 𝒳')
const spaces = fc.constantFrom(' ', '  ', '\n', '\r\n', '\r', '\t', '\u00a0')
const references =
  oneOf(`&amp; &lt; &gt; &amp &eacute; &notin; &not &#97; &#x62 &#10; &#13; &#x1F600;
  &NotEqualTilde; &fjlig; &own;`)
const halves = oneOf(`< > & &# &l t; ; / ! -- ] ]]> " ' = $& $1`)

const textPiece = fc.oneof(
  { arbitrary: letters, weight: 5 },
  { arbitrary: spaces, weight: 2 },
  references,
  halves,
)

const name = fc.oneof(
  { arbitrary: oneOf('a b i B span nobr x-y constructor'), weight: 6 },
  { arbitrary: oneOf('p div li ul h1 pre br hr form button'), weight: 4 },
  { arbitrary: oneOf('table tr td caption col select option'), weight: 2 },
  oneOf('svg math mi foreignObject template object noscript body html head frameset'),
  oneOf('script style title textarea xmp iframe'),
)
const attributes = fc.constantFrom('', '', '', ' id=a', ' title="a>b"', " __proto__='&lt;'\n", '/')
const tag = fc.oneof(
  { arbitrary: fc.tuple(name, attributes).map((parts) => `<${parts.join('')}>`), weight: 3 },
  { arbitrary: name.map((tagName) => `</${tagName}>`), weight: 2 },
)
const otherMarkup = fc.constantFrom(
  '<!--a-->',
  '<!-->',
  '<?a?>',
  '<![CDATA[a]b]]>',
  '</>',
  '</b\n>',
)

/** Text, references, and stray, unclosed and misnested tags, in any order. */
export const soup = joined(
  fc.oneof({ arbitrary: textPiece, weight: 10 }, { arbitrary: tag, weight: 7 }, otherMarkup),
  30,
)

/** Soup in a body, which the library and the judge both read as a page. */
export const page = fc
  .tuple(fc.constantFrom('<body>', '<!DOCTYPE html>\r\n<body>', '\ufeff<html><body>'), soup)
  .map((parts) => parts.join(''))

/** A page or a fragment, to be read as HTML or as XML. */
export const input = fc.record({ html: fc.oneof(soup, page), xml: fc.boolean() })

// Places where white space is text beside a word, but is dropped once an edit has left it alone.
const DROPS_SPACE = /<(table|template)|<\/(body|html)/
const DROPS_SPACE_IN_XML = /<(html|head|frameset|table|tr)/

/** Input whose contexts can be read again from the output. */
export const rereadable = fc
  .record({ html: soup, xml: fc.boolean() })
  .filter(({ html, xml }) => !(xml ? DROPS_SPACE_IN_XML : DROPS_SPACE).test(html))
  .map(({ html, xml }) => ({ html: `<body>${html}`, xml }))

/** Plain text that would be markup if it were not escaped, or that could finish some. */
export const hostileText = joined(
  fc.oneof(letters, spaces, references, halves, tag, otherMarkup, oneOf('script b> /p> amp;')),
  4,
)

/** A replacement with `$` tokens that mean the same to `String.prototype.replace`. */
export const replacement = joined(
  fc.oneof({ arbitrary: hostileText, weight: 2 }, oneOf("$& $1 $` $' $$")),
  3,
)

/** Finds all its matches, none of them empty. */
export const solidPattern = fc.constantFrom(
  /a/g,
  /(a)(b)?/gi,
  /\w+/g,
  /\S+/g,
  /\s+/g,
  /[^]/gu,
  /[^]{1,3}/gu,
  /[^]+/g,
  /[^<&\n]/gu,
  /^.|.$/gu,
)

/** Finds all its matches, empty ones too. */
export const pattern = fc.oneof(
  { arbitrary: solidPattern, weight: 2 },
  fc.constantFrom(/(?:)/gu, /\b/g, /^/g, /$/g, /(a*)/gu, /(?<=[<&])/g),
)

export const mode = fc.constantFrom('retain' as const, 'first' as const)

const wrapper = fc.constantFrom('x-w', 'b', '<a href="/$&"></a>', '<i>(<u><!/></u>)</i>')

/** An action that edits. */
export const action = fc.oneof(
  fc.record({ find: pattern, mode, wrap: wrapper }),
  fc.record({ find: pattern, mode, replace: replacement }),
  fc.record({ find: pattern, mode, wrap: wrapper, replace: replacement }),
)
