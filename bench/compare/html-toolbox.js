import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { normalize, parse } from './support/markup.js'

const require = createRequire(import.meta.url)
const Entry = require('../../dist/entries/html-toolbox.cjs')

const NESTING = 'tags and references are read as a browser reads them'
const SPACE = 'any run of white space is one space'
const UNSEEN = 'comments, scripts, templates and frames give no text'
const INPUTS = 'a value that is not shown as text is none'
const TAB = 'a tab takes the place of a space before it'
const INDEX = 'match.index counts from the start of the text'
const PLACE = 'a match starts in the node of its first character'
const REFERENCES = 'offsets count decoded text'
const SPELLING = 'untouched white space and attributes are kept'
const NO_ELEMENT = 'no element where none may go'
const WRAP = 'wrap takes the match, not the words that hold it'
const AT_BEGIN = 'a replacement at BEGIN stands where the match did'

export const title = 'HTMLToolbox 1.2.3'
export const kinds = [
  ...[NESTING, SPACE, UNSEEN, INPUTS, TAB, INDEX],
  ...[PLACE, REFERENCES, SPELLING, NO_ELEMENT, WRAP, AT_BEGIN],
]

const LONGEST = 16_000
const THE = () => /\bthe\b/gi

function edited(toolbox, edit) {
  edit(toolbox)
  return toolbox.getHTML(null)
}

// The original's insert always throws, so no job has it.
export const jobs = Object.entries({
  getText: (toolbox) => toolbox.getText(),
  search: (toolbox, { shift }) =>
    Array.from(toolbox.search(/\b(?:of|the)\s+\w+/g), ({ match, start_node, end_node }) =>
      [match.index - shift, match[0], start_node.parent?.name, end_node.parent?.name].join(),
    ).join('\n'),
  removeAll: (toolbox) => edited(toolbox, () => toolbox.removeAll(THE())),
  replaceAll: (toolbox) => edited(toolbox, () => toolbox.replaceAll('of', '<u>OF</u>')),
  'replace in a loop': (toolbox, { allowed }) =>
    edited(toolbox, () => {
      const at = allowed.has(AT_BEGIN) ? Entry.END : Entry.BEGIN
      for (const { match } of toolbox.search(/\d+/g)) toolbox.replace(`[${match[0]}]`, at)
    }),
  wrapAll: (toolbox, { allowed }) =>
    edited(toolbox, () =>
      toolbox.wrapAll(allowed.has(WRAP) ? /(?<= )the(?= )/g : THE(), '<mark><!/></mark>'),
    ),
  'setTag and setAttribute': (toolbox) =>
    edited(toolbox, () => {
      for (const { start_node: node } of toolbox.search()) {
        if (node.name === 'code') toolbox.setTag(node, 'kbd')
        if (node.name === 'p') toolbox.setAttribute(node, 'lang', 'en')
      }
    }),
}).map(([name, run], index) => ({ name, run, givesHtml: index > 1 }))

const path = require.resolve('htmltoolbox')
const SOURCE = readFileSync(path, 'utf8')

// The original's methods are private, so a cause inside them is taken away in its source.
const MENDS = [
  [PLACE, 'str_index)<index)', 'str_index)<=index)'],
  [SPELLING, 'this.#getHTML("")', 'this.#getHTML(null)'],
]

function original(allowed) {
  const source = MENDS.filter(([kind]) => allowed.has(kind)).reduce(
    (text, [, from, to]) => text.replace(from, to),
    SOURCE,
  )
  const module = {}
  new Function('require', 'module', source)(createRequire(path), module)
  return module.exports
}

function eachNode($, visit) {
  for (const parent of [$.root()[0], ...$('*')]) parent.children.slice().forEach(visit)
}

// Each of these kinds has the page written anew, which takes NESTING away too.
function prepare(html, allowed) {
  const has = (kind) => allowed.has(kind)
  if (![NESTING, SPACE, UNSEEN, INPUTS, REFERENCES, NO_ELEMENT].some(has)) return html
  const $ = parse(html)
  if (has(UNSEEN)) $('script, style, template, iframe, noembed, noframes').remove()
  if (has(INPUTS))
    $('input[type]:not([type=text], [type=submit], [type=search])').removeAttr('value')
  if (has(NO_ELEMENT)) $('title, textarea, select, svg').remove()
  eachNode($, (node) => {
    if (node.type === 'comment' && has(UNSEEN)) $(node).remove()
    if (node.type !== 'text') return
    if (has(SPACE)) node.data = node.data.replace(/[\t\n\f\r ]+/g, ' ')
    if (has(REFERENCES)) node.data = node.data.replace(/[&<>\xa0]/g, '~')
  })
  return $.html()
}

/** The original takes minutes over a long page, so both get only the start of one. */
const shortened = (html) =>
  html.length > LONGEST ? html.slice(0, html.lastIndexOf('<', LONGEST)) : html

function run(Toolbox, html, job, allowed, shift) {
  const config = allowed.has(TAB) ? { separators: { ...new Entry('').separators, td: ' ' } } : {}
  const output = job.run(new Toolbox(prepare(shortened(html), allowed), config), { allowed, shift })
  if (!job.givesHtml) return output
  if (!allowed.has(SPELLING)) return normalize(output)
  const $ = parse(output)
  // The original gives every input a value, and moves it to the end of the tag.
  for (const { attribs } of $('input')) {
    const { value = '' } = attribs
    delete attribs.value
    attribs.value = value
  }
  return $.html()
}

export const theirs = (html, job, allowed) =>
  run(original(allowed), html, job, allowed, allowed.has(INDEX) ? 1 : 0)

export const ours = (html, job, allowed) => run(Entry, html, job, allowed, 0)
