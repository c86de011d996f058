import { createRequire } from 'node:module'
import { DOM, DOM_KINDS, DOMHANDLER, jobsOf, onDom, onTree } from './support/dom.js'

const require = createRequire(import.meta.url)
const original = require('findandreplacedomtext')
const entry = require('../../dist/entries/find-and-replace-dom-text.cjs')

export const title = 'findAndReplaceDOMText 0.4.6'
export const kinds = DOM_KINDS

const THE = /\bthe\b/gi
const PAIRS = /\b(of|the)\s+(c)?(\w+)/g
const prose = (options) => (edit, node) => edit(node, { preset: 'prose', ...options })

export const jobs = jobsOf({
  'wrap with no preset': (edit, node) => edit(node, { find: THE, wrap: 'mark' }),
  'replace across blocks': (edit, node) => edit(node, { find: /e\s+t/g, replace: '[$&]' }),
  'wrap with a class': prose({ find: THE, wrap: 'mark', wrapClass: 'a b' }),
  'wrap in the first portion': prose({ find: PAIRS, wrap: 'mark', portionMode: 'first' }),
  'wrap and replace': prose({ find: PAIRS, wrap: 'mark', replace: '$3 <$2> $$1' }),
  'replace with the sides': prose({ find: /^.{1,9}?\d/g, replace: "$`|$'" }),
  'replace with astral text': prose({ find: /(\S+) (the)/g, replace: '$2 $1' }),
  'replace the first in each context': prose({ find: /\w+/, replace: '$0$0' }),
  'remove a string': prose({ find: 'the ', replace: '' }),
  'call back with places': prose({
    find: PAIRS,
    portionMode: 'first',
    wrap: 'mark',
    replace: ({ index, text, indexInMatch, isEnd }, match) =>
      `[${[index, text, indexInMatch, !isEnd, match.index, match.startIndex, match.endIndex]}]`,
  }),
  'call back with a node': (edit, node, { element }) =>
    prose({ find: THE, replace: ({ text }) => element(`<mark>${text}</mark>`) })(edit, node),
  'wrap in a copy of a link': (edit, node, { element }) =>
    prose({ find: THE, wrap: element('<a title="added"></a>') })(edit, node),
  'filter and force contexts': (edit, node, { nameOf, element }) =>
    edit(node, {
      find: /^\s*\w+/g,
      wrap: element('<mark><q></q></mark>'),
      filterElements: (el) => !/^(code|script|style|svg|select|textarea|iframe)$/.test(nameOf(el)),
      forceContext: true,
    }),
  revert: (edit, node) => edit(node, { find: THE, replace: 'a', wrap: 'mark' }).revert(),
  'positional group': (edit, node) => edit(/\bof\s+(the)/g, node, 'mark', 1),
  'positional callback': (edit, node) => edit(/\d+/g, node, (text, at) => `${text}+${at}`),
})

export const theirs = (html, { run }, allowed) =>
  onDom(original, html, allowed, (page) => run(original, page.body, DOM))

export const ours = (html, job, allowed) =>
  onTree(html, job, allowed, (body) => job.run(entry, body, DOMHANDLER))
