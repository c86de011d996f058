import MarkdownIt from 'markdown-it'
import { html } from '../../src'
import fibrio from '../../src/plugins/markdown-it'
import { loadEsm } from '../support/esm'

const { MarkdownItAsync } = loadEsm(`export { MarkdownItAsync } from 'markdown-it-async'`)

const ONCE = { find: 'tea', wrap: 'mark', once: true }

test.each([
  ['an object', (md) => md.use(fibrio, { actions: ONCE, addAvoid: 'em' })],
  ['actions and options', (md) => md.use(fibrio, [ONCE], { addAvoid: 'em' })],
  ['its own result', (md) => md.use(fibrio(ONCE, { addAvoid: 'em' }))],
])('given %s, it edits each document once', (_name, add) => {
  const md = add(new MarkdownIt())
  const expected = '<p><em>tea</em> <mark>tea</mark></p>\n<p>tea</p>\n'
  expect([md.render('*tea* tea\n\ntea'), md.render('*tea* tea\n\ntea')]).toEqual([
    expected,
    expected,
  ])
})

test('wrong arguments are refused at once', () => {
  expect(() => new MarkdownIt().use(fibrio)).toThrow(/has no actions/)
  expect(() => new MarkdownIt().use(fibrio, ONCE, { rot: '' })).toThrow(/unknown key "rot"/)
})

test.each([
  ['renderInline', (md, text) => md.renderInline(text)],
  ['renderer.render', (md, text) => md.renderer.render(md.parseInline(text, {}), md.options, {})],
  ['render', (md, text) => md.render(text).slice(3, -5)],
])('what a rule renders by %s is a part of the document', (_name, renderPiece) => {
  const md = new MarkdownIt().use(fibrio, ONCE)
  md.renderer.rules.hr = () => `<h2>${renderPiece(md, 'tea')}</h2>`
  expect(md.render('***\n\ntea')).toBe('<h2><mark>tea</mark></h2><p>tea</p>\n')
})

test('a title that a host renders by itself is not edited', () => {
  expect(new MarkdownIt().use(fibrio, ONCE).renderInline('tea')).toBe('tea')
})

test('a callback may render Markdown, which is not edited in turn', () => {
  const md = new MarkdownIt()
  md.use(fibrio, { find: 'tea', replace: () => html.raw(md.render('*tea*').slice(3, -5)) })
  expect(md.render('tea')).toBe('<p><em>tea</em></p>\n')
})

test('template code is left alone if the option says so', () => {
  const md = new MarkdownIt().use(fibrio, ONCE, { template: true })
  expect(md.render('{{ tea }} tea')).toBe('<p>{{ tea }} <mark>tea</mark></p>\n')
})

test('renderAsync edits each page once, after the highlighter has answered', async () => {
  const highlight = async (code: string) => `<pre>${code}</pre>`
  const md = new MarkdownItAsync({ highlight }).use(fibrio, ONCE)
  const env = {}
  expect(
    await Promise.all(['```\ntea\n```\ntea', 'tea'].map((page) => md.renderAsync(page, env))),
  ).toEqual(['<pre><mark>tea</mark>\n</pre>\n<p>tea</p>\n', '<p><mark>tea</mark></p>\n'])
})

test('a renderAsync that waits before it calls render edits once too', async () => {
  const md = Object.assign(new MarkdownIt(), {
    renderAsync: async (source: string, env?: object) => md.render(await source, env),
  })
  expect(await md.use(fibrio, ONCE).renderAsync('tea')).toBe('<p><mark>tea</mark></p>\n')
})

test.each([
  [{ path: '/s/en/tea.md', relativePath: 'tea/index.md' }, '/s/en/tea.md', '/tea'],
  [{ path: 'own', page: { url: '/tea/', inputPath: './t.md' } }, './t.md', '/tea'],
  [{ page: { url: false, inputPath: './docs/t.md' } }, './docs/t.md', '/t'],
  [{ path: `${process.cwd()}/docs/a/tea.md` }, `${process.cwd()}/docs/a/tea.md`, '/a/tea'],
  [undefined, undefined, undefined],
])('the env %j gives the path and the route', (env, path, route) => {
  const when = jest.fn()
  new MarkdownIt().use(fibrio, { ...ONCE, when }, { root: 'docs' }).render('tea', env)
  expect(when.mock.calls[0][0].data).toEqual({ path, route })
})

test('a promise is refused, and the next page is edited as usual', () => {
  const when = ({ input }) => input === 'tea' || Promise.reject(new Error('late'))
  const md = new MarkdownIt().use(fibrio, { ...ONCE, when })
  expect(() => md.render('a tea')).toThrow(
    new TypeError(
      'The result of when must be true or false, but got a Promise; ' +
        'markdown-it cannot wait, so load what the callback needs before rendering',
    ),
  )
  expect(md.render('tea')).toBe('<p><mark>tea</mark></p>\n')
})
