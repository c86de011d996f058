import { createRequire } from 'node:module'
import { DOM, DOM_KINDS, DOMHANDLER, jobsOf, onDom, onTree } from './support/dom.js'

const require = createRequire(import.meta.url)
const Original = require('fibre.js')
// It brings its own copy of findAndReplaceDOMText.
const finder = require('fibre.js/src/finder.umd')
const Entry = require('../../dist/entries/fibre.cjs')

const NO_GROUP = 'a group that took no part gives nothing'

export const title = 'Fibre.js 0.2.1'
export const kinds = [...DOM_KINDS, NO_GROUP]

const THE = /\bthe\b/gi
const PHRASE = /\b(of|the)\s+(\w+)/g

export const jobs = jobsOf({
  wrap: (Fibre, node) => Fibre(node).wrap(THE, 'mark'),
  'no preset': (Fibre, node) => Fibre(node, true).wrap(/e\s+t/g, 'mark'),
  'wrap in a copy of a link': (Fibre, node, { element }) =>
    Fibre(node).wrap(THE, element('<a title="added"></a>')),
  'replace in a chain': (Fibre, node) =>
    Fibre(node).replace(PHRASE, '$2 $1').replace('the', '<$&>').replace(/\d/g, ''),
  'an optional group': (Fibre, node, { allowed }) =>
    Fibre(node).replace(allowed.has(NO_GROUP) ? /\bthe(\w?)/g : /\bthe(\w)?/g, '[$1]'),
  setMode: (Fibre, node) => Fibre(node).setMode('first').wrap(PHRASE, 'mark'),
  'call back': (Fibre, node) =>
    Fibre(node).replace(PHRASE, ({ index, text }, match) => `${match.index}.${index}${text}`),
  boundaries: (Fibre, node) =>
    Fibre(node)
      .addBoundary('b, .note')
      .addBoundary('code')
      .wrap(/^\w+/g, 'mark')
      .removeBoundary()
      .replace(/\w$/g, '$&!'),
  avoid: (Fibre, node) =>
    Fibre(node)
      .avoid('pre, p > .note')
      .filterOut('i, a')
      .wrap(PHRASE, 'mark')
      .endAvoid()
      .replace(THE, 'THE')
      .endAvoid(true)
      .replace(/\d+/g, '#'),
  filter: (Fibre, node) =>
    Fibre(node)
      .filter('body, div, section, p')
      .filter('p *')
      .wrap(THE, 'mark')
      .endFilter()
      .replace(/\w+/g, '$&.')
      .endFilter(true)
      .replace('of', 'OF'),
  revert: (Fibre, node) =>
    Fibre(node).wrap(THE, 'mark').replace(/\d/g, '#').wrap(PHRASE, 'u').revert(0).revert(2),
  'revert all': (Fibre, node) => Fibre(node).wrap(THE, 'mark').replace(/\d/g, '#').revert('all'),
})

export function theirs(html, { run }, allowed) {
  // All its instances share one list of levels, which would hold on to every page.
  Original.fn.finder = []
  return onDom(finder, html, allowed, (page) => run(Original, page.body, { ...DOM, allowed }))
}

export const ours = (html, job, allowed) =>
  onTree(html, job, allowed, (body) => job.run(Entry, body, { ...DOMHANDLER, allowed }))
