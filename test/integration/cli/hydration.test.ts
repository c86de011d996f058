import { manyPages, Sandbox } from './sandbox'

const WRAP = ['--find', 'tea', '--wrap', 'b', '--write']
const island = (content: string) =>
  `<astro-island component-url="/_astro/C.js" ssr client="load">${content}</astro-island>`

/** Each gives a page with `inside` in what is hydrated, and `outside` elsewhere. */
const PAGES: [string, (inside: string, outside: string) => string][] = [
  ['Astro', (inside, outside) => `${outside}${island(`<p>${inside}</p>`)}`],
  ['Astro', (inside, outside) => island(`<astro-slot>${outside}${island(inside)}</astro-slot>`)],
  [
    'Next',
    (inside, outside) =>
      `${outside}<div id="__next">${inside}</div><script id="__NEXT_DATA__" type="application/json">{}</script>`,
  ],
  [
    'Next',
    (inside) => `<p>${inside}</p><script>(self.__next_f=self.__next_f||[]).push([0])</script>`,
  ],
  ['Nuxt', (inside, outside) => `${outside}<div id="__nuxt"><p>${inside}</p></div>`],
  ['Docusaurus', (inside, outside) => `${outside}<div id=__docusaurus><p>${inside}</div>`],
  [
    'VitePress',
    (inside, outside) =>
      `${outside}<div id="app">${inside}</div><script>window.__VP_HASH_MAP__=JSON.parse("{}")</script>`,
  ],
  [
    'VitePress',
    (inside, outside) =>
      '<meta name="generator" content="VitePress v1.6.4"><script type="module" src="/assets/app.B-x_1.js"></script>' +
      `${outside}<div id="app">${inside}</div>`,
  ],
  [
    'SvelteKit',
    (inside, outside) =>
      `${outside}<div style="display: contents">${inside}<script>\n{\n__sveltekit_1ab = { base: "" }\n}</script></div>`,
  ],
]

async function notesOn(files: Record<string, string>, ...args: string[]) {
  const { status, stderr } = await new Sandbox(files).run([...WRAP, ...args, '.'])
  expect(status).toBe(0)
  return stderr.split('\n').slice(0, -2)
}

test.concurrent.each(PAGES)('an edit that %s will hydrate gets a note', async (name, page) => {
  const rehype = 'edit the Markdown with fibrio-ts/rehype'
  const wayOut = {
    Astro: `${rehype}, or leave islands out with except: 'astro-island'`,
    VitePress: 'edit the Markdown with fibrio-ts/markdown-it',
    SvelteKit: "change the page's source, or turn hydration off with `export const csr = false`",
  }[name]
  expect(await notesOn({ 'a.html': page('tea', '') })).toEqual([
    `fibrio: a.html: an edit lies in text that ${name} will hydrate, so the browser may undo it; ` +
      `instead, ${wayOut ?? rehype}`,
  ])
})

test.concurrent('edits elsewhere, and pages that only name a framework, get none', async () => {
  const pages = [
    ...PAGES.map(([, page]) => page('pot', 'tea')),
    '<p>tea <code>&lt;astro-island> &lt;div id="__next"> self.__next_f __sveltekit_a = 1</code>',
    '<!-- <div id="__nuxt"> --><textarea><div id="__docusaurus"></textarea> tea',
    '<script>search(["self.__next_f.push", "window.__VP_HASH_MAP__="])</script><div id="app">tea',
    '<meta name="generator" content="VitePress v1.6.4"><div id="app">tea</div>',
  ]
  expect(await notesOn(manyPages(pages.length, (index) => pages[index]))).toEqual([])
})

test.concurrent.each(['1', '2'])(
  'it is said once, for the first page, with -j %s',
  async (jobs) => {
    const pages = manyPages(70, (index) => island(index < 3 ? 'pot' : 'tea'))
    const notes = await notesOn(pages, '-j', jobs)
    expect(notes.map((note) => note.split(': ')[1])).toEqual(['site/003.html'])
  },
)
