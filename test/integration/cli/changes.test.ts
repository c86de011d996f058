import fc from 'fast-check'
import { changesBetween } from '../../../src/cli/output/changes'

const changes = (before: string, after: string) =>
  changesBetween(before, after).map(({ start, end, newStart, newEnd }) => [
    before.slice(start, end),
    after.slice(newStart, newEnd),
  ])

test('the changes turn any old page into the new one', () => {
  const unit = fc.constantFrom('a', 'b', ' ', '<i>', '<', '>', '\n', '😀', '東')
  const page = fc.string({ unit, maxLength: 300, size: 'max' })
  const property = fc.property(page, page, (before, after) => {
    let [built, done] = ['', 0]
    for (const { start, end, newStart, newEnd } of changesBetween(before, after)) {
      built += before.slice(done, start) + after.slice(newStart, newEnd)
      done = end
    }
    expect(built + before.slice(done)).toBe(after)
  })
  fc.assert(property, { seed: 1 })
})

test('they stay in step through one repetitive line in which every word is wrapped', () => {
  const line = (wrap: (word: string) => string) =>
    Array.from({ length: 3000 }, (_, at) => `<li>${wrap('item')} ${wrap(`n${at % 7}`)}</li>`)
  const found = changes(line(String).join(''), line((word) => `<b>${word}</b>`).join(''))
  expect(found.map((pair) => pair.join('')).join('')).toBe('<b></b>'.repeat(6000))
})

test('they find their way back after a long insertion', () => {
  const words = (letter: string) => Array.from({ length: 200 }, (_, at) => letter + at).join(' ')
  const [kept, added] = [words('k'), `(${words('n')})`]
  expect(changes(`x.${kept}`, `x${added}.${kept}`)).toEqual([['', added]])
})

test('they hold only the words of a tag that change', () => {
  expect(changes('<img alt="Acme logo">', '<img alt="Apex logo">')).toEqual([['Acme', 'Apex']])
})
