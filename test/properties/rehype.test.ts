import fc from 'fast-check'
import { compile, html, terms } from '../../src'
import fibrio from '../../src/plugins/rehype'
import { hosts, pipeline } from '../plugins/unified'
import { anyAction, anyOptions } from '../support/any-action'
import { dumpTree, parsePage } from '../support/judge'
import { check } from '../support/property'

const words = (list: string) => fc.constantFrom(...list.split('|'))

const WORD = words(
  'tea|tea|pot|green |a|ab|a b|b|1|{{ a }}|t|ea| | |, |"|&amp;|&lt;|\\*|é|😀|  \nx|\nx|[^1]|![tea](x "tea")|`tea`',
)
/** Each is a raw node with no text of its own, and they need not pair up. */
const RAW_TAG = words(
  '<b>|</b>|<a href="/r">|</a>|<span class="no">|</span>|<code>|</code>|<br>|<!--c-->|<button>|</button>',
)
const PAIRS = [
  ['*', '*'],
  ['**', '**'],
  ['~~', '~~'],
  ['[', '](/l "a tea")'],
  ['<i id="i">', '</i>'],
  ['<sup>', '</sup>'],
  ['<span class="badge a" title="a">', '</span>'],
  ['<span class="no" lang="de">', '</span>'],
]

const { line } = fc.letrec<{ line: string; pair: string }>((tie) => ({
  line: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        { arbitrary: WORD, weight: 8 },
        { arbitrary: RAW_TAG, weight: 1 },
        { arbitrary: tie('pair'), weight: 3 },
      ),
      { minLength: 1, maxLength: 6 },
    )
    .map((pieces) => pieces.join('')),
  pair: fc
    .tuple(fc.constantFrom(...PAIRS), tie('line'))
    .map(([[open, close], text]) => open + text + close),
}))

// A letter comes first, so that no line starts a block of raw HTML with text in it.
const BLOCKS = [
  'a $',
  '## $',
  '> a $',
  '- a $\n- tea',
  '| a |\n|-|\n| $ |',
  '```js\n$\n```',
  '<div class="no">\n\na $\n\n</div>',
  '[^1]: a $',
]
const documents = fc
  .array(fc.tuple(fc.constantFrom(...BLOCKS), line), { minLength: 1, maxLength: 4 })
  .map((blocks) => blocks.map(([block, text]) => block.replace('$', () => text)).join('\n\n'))

const ranges = (text: string) =>
  Array.from(text.matchAll(/tea[^]{0,5}/gu), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }))

const ACTIONS = [
  { find: 'tea', wrap: '<a href="/t" class="a b">' },
  { find: /[a-z]+ ?[a-z]/g, wrap: 'u', mode: 'whole' },
  { find: /\S\S\S/gu, wrap: '<a href="/$&">', mode: 'whole' },
  { find: terms({ tea: '/t', pot: '/p' }), wrap: '<abbr title="$<value>">', once: true },
  { find: 'tea', replace: '<&>', except: 'code, .no' },
  { find: /tea|pot/g, replace: '', attributes: true },
  { find: /\w+ \w+/g, replace: 'one two three', mode: 'align' },
  { find: 'pot', replace: html`<q>p<br></q>`, within: 'p > *, li' },
  { find: /\w/g, wrap: 's', lang: 'de', limit: 3 },
  { find: 'tea', wrap: 'strong', idempotent: true },
  { find: ranges, wrap: 'mark', mode: 'whole' },
  { transform: (text) => text.replace(/"/g, '“').replace(/tea/g, '(Tea)'), keep: 'code' },
]

/**
 * Evens out what rehype cannot keep. It writes a carriage return unescaped, which a parser reads as a
 * line feed, and it holds `class` as a list of names.
 */
function treeOf(markup: string): string[] {
  const page = `<!doctype html>${markup}`.replace(/(?:&#13;|&#x0*d;|[\r\n])+/gi, '\n')
  const evenClass = (_all, value) => ` class=${JSON.parse(value).match(/\S+/g) ?? ''}`
  return dumpTree(parsePage(page)).map((line) =>
    line.startsWith('<') ? line.replace(/ class=("(?:\\.|[^"\\])*")/, evenClass) : line,
  )
}

/** `mat.location` is a place in the Markdown for the plugin, so `when` must not depend on it. */
function withoutLocation({ when, ...action }) {
  return when ? { ...action, when: (mat) => when({ 0: mat[0], idx: mat.idx }) } : action
}

const actionLists = fc.array(
  fc.oneof(
    { arbitrary: fc.constantFrom<object>(...ACTIONS), weight: 1 },
    { arbitrary: anyAction.map(withoutLocation), weight: 3 },
  ),
  { minLength: 1, maxLength: 3 },
)
const optionSets = fc
  .tuple(anyOptions, fc.constantFrom(false, false, true))
  .map(([options, template]) => ({ ...options, template }))

test.each([
  ['raw nodes', []],
  ['rehype-raw', [hosts.raw]],
])('with %s, the plugin gives what compile() gives for the HTML', (_name, plugins) => {
  const plain = pipeline().use(plugins).freeze()
  check(
    fc.property(documents, actionLists, optionSets, (markdown, given, options) => {
      // The plugin does not edit the attributes of a raw node.
      const hasRawAttributes = plugins.length === 0 && markdown.includes('="')
      const actions = hasRawAttributes ? given.map((one) => ({ ...one, attributes: false })) : given
      const tree = plain.runSync(plain.parse(markdown))
      const expected = compile(actions, options)(plain.stringify(tree))
      fibrio(actions, options)(tree)
      expect(treeOf(plain.stringify(tree))).toEqual(treeOf(expected))
    }),
  )
})
