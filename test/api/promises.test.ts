import { load } from 'cheerio'
import { compile } from '../../src'
import Fibre from '../../src/compat/fibre'
import findAndReplaceDOMText from '../../src/compat/find-and-replace-dom-text'
import TextObserver from '../../src/compat/text-observer/observer'

const PAGE = '<p>tea</p>'
const find = 'tea'

test.each<[string, (callback: never) => unknown]>([
  ['when', (when) => compile({ find, wrap: 'b', when })(PAGE)],
  ['wrap', (wrap) => compile({ find, wrap })(PAGE)],
  ['replace', (replace) => compile({ find, replace })(PAGE)],
  ['transform', (transform) => compile({ transform })(PAGE)],
  ["Fibre's replace", (replace) => Fibre(load(PAGE)).replace(find, replace)],
  ['a positional wrapper', (wrapper) => findAndReplaceDOMText(/tea/, load(PAGE), wrapper)],
  [
    'filterElements',
    (filterElements) => findAndReplaceDOMText(load(PAGE), { find, wrap: 'b', filterElements }),
  ],
  [
    'forceContext',
    (forceContext) => findAndReplaceDOMText(load(PAGE), { find, wrap: 'b', forceContext }),
  ],
  ["TextObserver's callback", (callback) => new TextObserver(callback, load(PAGE))],
])('a promise from %s is refused, and its rejection is handled', async (_name, run) => {
  // Jest hides `unhandledRejection` from tests, so the promise itself tells who listens.
  const then = jest.fn()
  const attempt = () => run((() => ({ then })) as never)
  expect(attempt).toThrow(TypeError)
  await new Promise(setImmediate)
  expect(then.mock.calls).toEqual([[expect.any(Function), expect.any(Function)]])
})
