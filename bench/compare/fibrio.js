import { createRequire } from 'node:module'
import { mapText, normalize, parse, withoutAstral, withoutUnshownSpace } from './support/markup.js'

const require = createRequire(import.meta.url)
const Original = require('fibrio')
const Entry = require('../../dist/entries/index.cjs')

const NESTING = 'tags nest as in a browser'
const ESCAPES = 'escaped text stays text'
const DOLLARS = 'a $ in the page is no token'
const UNSHOWN_SPACE = 'white space that is never shown'
const PRESET = 'more elements in the preset'
const PAIR = 'no surrogate pair is cut'
const JOINED = 'text joins after an inline element that holds a boundary'
const EMPTY = "replacing with '' removes"

export const title = 'Fibrio 0.1.2'
// Nesting is last, or the kinds that also respell the page would be counted in its place.
export const kinds = [ESCAPES, DOLLARS, UNSHOWN_SPACE, PRESET, PAIR, JOINED, EMPTY, NESTING]

const THE = /\bthe\b/gi
const PHRASE = /\b(of|the)\s+(\w+)/g

export const jobs = Object.entries({
  wrap: (fib) => fib.wrap(THE, 'mark'),
  'wrap a phrase in a stencil': (fib) => fib.wrap(PHRASE, '<mark class="a"></mark>'),
  replace: (fib) => fib.replace(/\b(of|the)\s+([^\s]+)/g, '$2 $1'),
  'wrap and replace in the first portion': (fib) =>
    fib.action({ find: PHRASE, wrap: 'mark', replace: '($&)', mode: 'first' }).process(),
  'call back': (fib) => fib.replace(THE, ({ idx, text }, mat) => `${mat.idx}.${idx}${text}`),
  remove: (fib, allowed) => fib.replace('the ', allowed.has(EMPTY) ? () => '' : ''),
  sets: (fib) => fib.addAvoid('code, .note').addBdry('b').wrap('the', 'mark'),
  scope: (fib) => fib.qsa('p').wrap(THE, 'mark'),
  revert: (fib) => fib.wrap(THE, 'mark').replace(/\d+/g, '#').revert(),
}).map(([name, run]) => ({ name, run }))

function prepare(html, allowed) {
  if (allowed.has(NESTING)) html = normalize(html)
  if (allowed.has(UNSHOWN_SPACE)) html = withoutUnshownSpace(html)
  if (allowed.has(ESCAPES)) html = mapText(html, (data) => data.replace(/[<>&]/g, '~'))
  if (allowed.has(DOLLARS)) html = html.replaceAll('$', '¤')
  return allowed.has(PAIR) ? withoutAstral(html) : html
}

const bodyOf = (html) => parse(html)('body').html()

/** The contexts as one flat list, in which only a boundary parts text. */
function flatContexts(root = this.context[0]) {
  const contexts = ['']
  const visit = (node) => {
    if (node.type === 'text') contexts[contexts.length - 1] += node.data
    if (!node.children) return
    const parts = this.bdryFn(node)
    if (parts) contexts.push('')
    if (this.filterFn(node)) node.children.forEach(visit)
    if (parts) contexts.push('')
  }
  visit(root)
  return contexts
}

export function theirs(html, { run }, allowed) {
  const fib = Original(prepare(html, allowed))
  const { NON_TEXT, BDRY } = Entry.preset.HTML5
  if (allowed.has(PRESET)) fib.addAvoid(NON_TEXT).addBdry(BDRY)
  if (allowed.has(JOINED)) fib.aggregate = flatContexts
  return bodyOf(run(fib, allowed).html)
}

export const ours = (html, { run }, allowed) =>
  bodyOf(run(Entry(prepare(html, allowed)), allowed).html)
