import Fibrio, { compile } from '../../../src'

const edit = (html, except, options?) =>
  compile({ find: /x/g, replace: 'y', except }, options)(html)

describe('a selector is not ruled out by the spelling of a tag that it matches', () => {
  test.each([
    ['.toc', '<p class="a t&#111;c">'],
    ['#toc', '<p id=&#x74;oc>'],
    ['[hidden]', '<P HIDDEN>'],
    ['[HIDDEN]', '<p/hidden>'],
    ['[b]', '<p b>'],
    ['[class=TOC i]', '<p class=toc>'],
    ['[class=k i]', '<p class=\u212a>'],
    ['[class^=to]', '<p class=toc>'],
    ['[class!=toc]', '<p>'],
    ['.a\\.b', '<p class=a.b>'],
    ['P:not(.toc)', '<p>'],
    ['.toc > :not(b)', '<div class=toc><p>'],
    ['.toc p', '<div class=toc><p>'],
    ['.other, h1, :is(.toc)', '<p class=toc>'],
  ])('%s in %s', (selector, tags) => {
    expect(edit(`x${tags}x`, selector)).toBe(`y${tags}x`)
  })

  test('a reopened element has the attributes of the tag that first opened it', () => {
    expect(edit('<p><b class=toc>x<p>x</b>x', '.toc')).toBe('<p><b class=toc>x<p>x</b>y')
  })

  test('an attribute that was set after loading counts', () => {
    const finder = Fibrio('<p>x</p><p>x</p>')
    finder.context.find('p').first().addClass('toc')
    finder.action({ find: /x/g, replace: 'y', except: '.toc' })
    expect(finder.render()).toBe('<p class="toc">x</p><p>y</p>')
  })

  test('names keep their case in XML', () => {
    expect(edit('<A><B>x</B><b>x</b></A>', 'A > B', { xml: true })).toBe('<A><B>x</B><b>y</b></A>')
  })
})

test('a tag that only spells a class elsewhere does not have it', () => {
  expect(edit('<a href="#toc" class=toctree>x</a>', '.toc')).toBe(
    '<a href="#toc" class=toctree>y</a>',
  )
})
