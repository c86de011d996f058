import fc from 'fast-check'
import Fibrio from '../../src'
import { found } from '../support/edits'
import { hostileText, input, mode, pattern, replacement, rereadable } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { markupOf, readPage } from '../support/judge'
import { check } from '../support/property'
import { tryReplace } from '../support/trials'

const ALL = /[^]+/g

/** What `String.prototype.replace` makes of each context. An empty match skips a blank one. */
function expectedContexts(html: string, xml: boolean, find: RegExp, text: string): string[] {
  return found(html, ALL, { xml })
    .map((context) => {
      const isSkipped = /^[\t\n\f\r ]+$/.test(context) && context.match(find)?.[0] === ''
      return isSkipped ? context : context.replace(find, text)
    })
    .filter(Boolean)
}

// In XML a match never cuts an entity that the document defines for itself; a string knows none.
const knownInput = input.filter(
  ({ html, xml }) => !xml || !/&[^\s&<]+;/.test(found(html, ALL, { xml }).join('')),
)

it('agrees with String.prototype.replace on each context', () => {
  check(
    fc.property(knownInput, mode, pattern, replacement, ({ html, xml }, mode, find, text) => {
      const fib = Fibrio(html, { xml }).mode(mode).replace(find, text)
      const contexts = fib.find(ALL).match.map(([context]) => context)
      expect(contexts).toEqual(expectedContexts(html, xml, find, text))
    }),
  )
})

it('writes text that reads back the same', () => {
  check(
    fc.property(rereadable, mode, pattern, replacement, ({ html, xml }, mode, find, text) => {
      // CDATA has no references, so a CR in it can only read as a line break.
      fc.pre(!xml || !html.includes('<![CDATA[') || !/\r|&#13;/.test(html + text))
      const fib = Fibrio(html, { xml }).mode(mode).replace(find, text)
      const contexts = fib.find(ALL).match.map(([context]) => context)
      expect(found(fib.html, ALL, { xml })).toEqual(contexts)
    }),
  )
})

describe('no string creates or removes an element', () => {
  it('in the tree that parse5 builds', () => {
    check(
      fc.property(page, pattern, hostileText, (html, find, text) => {
        // A browser joins stray text in a table to the text before it, so longer matches differ.
        if (html.includes('<table')) find = /\S/gu
        const { keepsBytes, tree } = tryReplace(readPage(html), find, text)
        expect(keepsBytes).toBe(true)
        expect(tree).not.toBe('changed')
      }),
    )
  })

  it('among the tags that parse5 reads, in each mode and from a callback', () => {
    check(
      fc.property(page, mode, pattern, hostileText, (html, mode, find, text) => {
        const output = Fibrio(html)
          .mode(mode)
          .replace(find, () => text).html
        expect(markupOf(output)).toEqual(markupOf(html))
      }),
    )
  })

  it('in XML', () => {
    const elementsOf = (source: string) =>
      Array.from(Fibrio(source, { xml: true }).context.find('*'), ({ name }) => name)
    check(
      fc.property(page, mode, pattern, replacement, (html, mode, find, text) => {
        const output = Fibrio(html, { xml: true }).mode(mode).replace(find, text).html
        expect(elementsOf(output)).toEqual(elementsOf(html))
      }),
    )
  })
})
