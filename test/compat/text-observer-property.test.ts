import { load, type Cheerio } from 'cheerio'
import { load as loadSlim } from 'cheerio/slim'
import type { AnyNode, Element, Text } from 'domhandler'
import fc from 'fast-check'
import Fibrio from '../../src'
import TextObserver from '../../src/compat/text-observer/observer'
import { check } from '../support/property'

// Each piece of text is a Han character of its own, so a log shows how often it was passed.
const WORDS = /\p{sc=Han}/gu

interface Place {
  one: Cheerio<Element>
  other: Cheerio<Element>
  node: Text | undefined
  word(): string
}

const EDITS: Record<string, (place: Place) => unknown> = {
  append: ({ one, word }) => one.append(word()),
  prepend: ({ one, word }) => one.prepend(`${word()} `),
  inline: ({ one, word }) => one.append(`<b title="${word()}">${word()}</b><i>${word()}</i>`),
  block: ({ one, word }) => one.prepend(`<div>${word()} <img alt="${word()}">${word()}</div>`),
  text: ({ one, word }) => one.text(word()),
  html: ({ one, word }) => one.html(`${word()}<span>${word()}</span>`),
  attr: ({ one, word }) => one.attr('title', word()),
  extendAttr: ({ one, word }) => one.attr('title', `${word()} ${one.attr('title') ?? ''}`),
  data: ({ node, word }) => node && (node.data = word()),
  extendData: ({ node, word }) => node && (node.data += ` ${word()}`),
  wrap: ({ one }) => one.wrapInner('<u></u>'),
  remove: ({ one }) => one.children().first().remove(),
  moveText: ({ one, node }) => node && one.append(one.find('none').add(node).remove()),
  move: ({ one, other }) => one.is(other) || one.parents().is(other) || one.append(other.remove()),
}

const ROOTS: Record<string, (html: string) => Cheerio<AnyNode>> = {
  cheerio: (html) => load(html).root(),
  slim: (html) => loadSlim(html).root(),
  Fibrio: (html) => Fibrio(html).context,
}

const step = fc.tuple(
  fc.constantFrom(...Object.keys(EDITS), 'flush', 'flush', 'flush', 'flush', 'reconnect'),
  fc.nat(50),
  fc.nat(50),
)

it.each(Object.keys(ROOTS))('passes each text of a %s tree once, whatever is done', (kind) => {
  check(
    fc.property(fc.boolean(), fc.array(step, { maxLength: 40, size: 'max' }), (existing, steps) => {
      let count = 0
      const word = () => String.fromCharCode(0x4e00 + count++)
      const root = ROOTS[kind](
        `<main><div title="${word()}">${word()}<b>${word()}</b></div></main>`,
      )
      const elements = () => root.find('*').filter('main, main :not(img)')
      const nodes = () =>
        elements()
          .contents()
          .toArray()
          .filter((node): node is Text => node.type === 'text')
      const watchers = ['!', '?'].map((sign) => {
        const log: string[] = []
        const callback = (text: string) => (log.push(text), text.replace(WORDS, `${sign}$&${sign}`))
        return { sign, log, observer: new TextObserver(callback, root, existing) }
      })
      for (const [name, a, b] of steps) {
        const { observer } = watchers[a % 2]
        if (name === 'flush') observer.flush()
        else if (name === 'reconnect') {
          observer.disconnect(b % 2 === 0)
          observer.reconnect(existing)
        } else {
          const [all, texts] = [elements(), nodes()]
          const [one, other] = [all.eq(a % all.length), all.eq(b % all.length)]
          if (name === 'move' && other.is('main')) continue
          EDITS[name]({ one, other, node: texts[b % texts.length], word })
        }
      }
      const values = root.find('*').map((_index, { attribs }) => Object.values(attribs))
      const present = (root.text() + values.toArray().join('')).match(WORDS) ?? []
      for (const { sign, log, observer } of watchers) {
        // Only a reconnection takes in what the observer was told to let by.
        if (existing) observer.flush()
        else {
          observer.disconnect()
          observer.reconnect()
        }
        const passed: string[] = log.join('').match(WORDS) ?? []
        expect(passed).toEqual([...new Set(passed)])
        expect(present.filter((one) => !passed.includes(one))).toEqual([])
        expect(log.join('')).not.toContain(sign)
      }
    }),
  )
})
