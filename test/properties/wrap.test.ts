import fc from 'fast-check'
import Fibrio from '../../src'
import { found } from '../support/edits'
import { input, mode, pattern, rereadable } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { readPage } from '../support/judge'
import { check } from '../support/property'
import { tryWrap } from '../support/trials'

it('keeps the bytes, and the tree that parse5 builds', () => {
  check(
    fc.property(page, pattern, (html, find) => {
      expect(tryWrap(readPage(html), find)).toMatchObject({ keepsBytes: true, tree: 'same' })
    }),
  )
})

it('keeps the bytes of fragments and XML too, with or without the presets', () => {
  check(
    fc.property(input, fc.boolean(), pattern, ({ html, xml }, preset, find) => {
      const output = Fibrio(html, { xml, preset }).wrap(find, 'x-w').html
      expect(output.replace(/<\/?x-w>/g, '')).toBe(html)
    }),
  )
})

it('keeps the text of every context, in each mode', () => {
  check(
    fc.property(rereadable, mode, pattern, ({ html, xml }, mode, find) => {
      const read = (source: string) => found(source, /[^]+/g, { xml })
      expect(read(Fibrio(html, { xml }).mode(mode).wrap(find, 'x-w').html)).toEqual(read(html))
    }),
  )
})
