import Fibrio, { compile } from '../../../src'
import { defineTask } from '../../../src/api/task'
import {
  allComments,
  commentsAsText,
  conditionalComments,
} from '../../../src/engine/embedded/comments'

const task = (format, replace, keys = {}) =>
  defineTask('comments', replace, () => [
    {
      keys: { find: 'tea', replace, mode: 'first', attributes: true, ...keys },
      reading: { avoided: [], boundaries: ['p'], formats: () => [format] },
    },
  ])

describe('comments as embedded content', () => {
  it('reads a conditional comment as HTML, and keeps its other bytes', () => {
    const page = `<!-- tea --><!--[if tea]>\r\n<TD title='&eacute; tea' >t<b>ea</b>&#33;<![endif]-->`
    expect(compile(task(conditionalComments, 'a<b'))(page)).toBe(
      `<!-- tea --><!--[if tea]>\r\n<TD title='&eacute; a&lt;b' >a&lt;b<b></b>&#33;<![endif]-->`,
    )
  })

  it.each([
    ['<!--tea--!>x', '<!--cup--!>x'],
    ['<!--tea', '<!--cup'],
    ['<!--[if !mso]><!-->tea<!--<![endif]-->', '<!--[if !mso]><!-->cup<!--<![endif]-->'],
  ])('keeps the ends of %j', (page, result) => {
    expect(compile(task(allComments, 'cup'))(page)).toBe(result)
  })

  it.each([
    [allComments, '<!-- tea> -->', '--', {}],
    [allComments, '<!--tea> -->', '', {}],
    [allComments, '<!-- <style>tea</style> -->', '<!--', {}],
    [commentsAsText, '<!-- tea -->', '-->', {}],
    [conditionalComments, '<!--[if mso]><style>tea</style><![endif]-->', '<![endif]', {}],
    [allComments, '<a><!-- tea --></a>', '--', { xml: true }],
  ])('refuses an edit that would end or open a comment: %#', (format, page, text, options) => {
    expect(() => compile(task(format, text), options)(page)).toThrow(/where a comment starts/)
  })

  it.each([allComments, commentsAsText])('leaves template code alone: %#', (format) => {
    expect(compile(task(format, 'cup'), { template: true })('<!-- {{ tea }} tea -->')).toBe(
      '<!-- {{ tea }} cup -->',
    )
  })

  it('locates a match, and can be reverted', () => {
    const page = 'a\n<!--[if mso]>\n <p>tea<![endif]-->'
    const when = jest.fn(({ location }) => location.line === 3 && location.column === 5)
    const finder = Fibrio(page)
      .action(task(conditionalComments, 'cup', { when }))
      .process()
    expect(finder.html).toBe(page.replace('tea', 'cup'))
    expect(finder.revert().html).toBe(page)
  })
})
