// Inputs on which the standard's own algorithms, or a careless scan, take quadratic time or memory.
// These tests check the results and the size of the tree. The benchmark's `growth` section checks the time.
import Fibrio from '../../../src'

const COUNT = 400
const numbered = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join('')

it.each([
  ['stray end tags under deep nesting', '<span>'.repeat(COUNT / 2) + '</i></li>'.repeat(COUNT)],
  ['misnested formatting', '<b><i><p></b></i></p>'.repeat(COUNT / 4)],
  ['less-than signs', '< '.repeat(COUNT)],
  ['comments after end tags of the body', '</body><!-- --!>'.repeat(COUNT)],
  ['attributes', `<p ${numbered(COUNT, (index) => `a${index} `)}>`],
  ['a long doctype', `<!doctype html ${'//DTD HTML 4.01 T'.repeat(COUNT)}>`],
  ['references', '&amp;&notit&#x'.repeat(COUNT)],
])('edits the text after %s', (_name, start) => {
  expect(Fibrio(`${start} oak`).replace('oak', 'elm').html).toBe(`${start} elm`)
})

it('joins many seams after a &# that starts no reference', () => {
  expect(Fibrio(`&#${'a_'.repeat(COUNT)}`).replace('_', '').html).toBe(`&#${'a'.repeat(COUNT)}`)
})

describe('reopened formatting stays in proportion to the source', () => {
  const paragraphs = '<p>a'.repeat(2000)

  it('in its number of elements', () => {
    const page = `<p>${numbered(60, (index) => `<b id=${index}>`)}${paragraphs}`
    expect(Fibrio(page).context.find('b').length).toBeLessThan(page.length / 2)
  })

  it('in the length of its attributes', () => {
    const title = 'a'.repeat(50000)
    const page = `<p><b title=${title}>${paragraphs}`
    expect(Fibrio(page).context.find('b').length * title.length).toBeLessThan(page.length * 20)
  })
})
