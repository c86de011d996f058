import MarkdownIt from 'markdown-it'
import fibrio from '../../src/plugins/markdown-it'

const VITEPRESS = { path: '/site/page.md', relativePath: 'page.md' }
const MARK = { find: 'tea', wrap: 'mark' }
const LINK = { find: /(green )?tea/g, wrap: '<a href="/t">', mode: 'whole' }

/** Edits HTML as if markdown-it had rendered it. */
function edit(html: string, actions: object = MARK, env: object = VITEPRESS): string {
  const md = new MarkdownIt()
  md.render = (source) => source
  return md.use(fibrio, { actions, template: true }).render(html, env)
}

/** In these templates, brackets stand around the text that should be marked. */
it.each([
  '<Video src="a" /><p>[tea]</p>',
  '<Map /><iframe src="a" /><textarea/><script/><button /><p>[tea]</p>',
  '<Button>[tea]</Button><button>tea</button>',
  '<Title><b>[tea]</b></Title><Select>[tea]</Select><Link>[tea]</Link><Table>[tea]</Table>',
  '<Button>te</Button><Button>a</Button> te<Icon />a',
  '<Card><template #head>[tea]</template><template v-slot:foot="{ tea }">[tea]</template></Card>',
  '<template v-if="tea > 1">[tea]</template><template v-for="tea in all">[tea] {{ tea }}</template>',
  '<template>tea</template><div v-pre><template v-if="a">tea</template><Button>tea</Button></div>',
  '<Link v-pre>[tea]</Link> [tea]',
  '<b v-if="a">te</b><b v-else>a</b>',
  '<svg><title/><text>tea</text></svg><textarea><b>tea</textarea><style>tea</style>[tea]',
  '<Card><tr><td>te</td><td>a [tea]</td></tr></Card>',
])('reads %s as Vue does', (template) => {
  expect(edit(template.replace(/[[\]]/g, ''))).toBe(
    template.replaceAll('[tea]', '<mark>tea</mark>'),
  )
})

it.each([
  '<RouterLink to="/x">tea</RouterLink>',
  '<router-link :to="x"><b>tea</b></router-link>',
  '<Button v-bind:href="x"><template #default>tea</template></Button>',
  'green <VPLink href="/x">tea</VPLink>',
])('puts no link in or around %s', (link) => {
  expect(edit(`<p>${link} tea</p>`, LINK)).toBe(`<p>${link} <a href="/t">tea</a></p>`)
})

it('takes no capitalised name for a void element, even with v-pre', () => {
  expect(edit('<Link v-pre>green </Link>tea', LINK)).toBe(
    '<a href="/t"><Link v-pre>green </Link>tea</a>',
  )
})

it('takes a Teleport for no link', () => {
  expect(edit('<Teleport to="body">tea</Teleport>', LINK)).toBe(
    '<Teleport to="body"><a href="/t">tea</a></Teleport>',
  )
})

it('edits in and beside a link component, and writes no tag for the link', () => {
  const html = '<p><RouterLink to="/x">tea</RouterLink>tea</p>'
  const marked = '<p><RouterLink to="/x"><mark>tea</mark></RouterLink><mark>tea</mark></p>'
  expect(edit(html)).toBe(marked)
  expect(edit(html, { ...MARK, when: (mat) => mat.portions[0].node.parent })).toBe(marked)
})

it.each(['a', 'RouterLink'])('finds a link component by the selector %s', (except) => {
  const html = '<RouterLink to="/x">tea</RouterLink>'
  expect(edit(html, { ...MARK, except })).toBe(html)
})

it('leaves the white space between branches and around slots alone', () => {
  const html = '<C> <template #a>a</template> </C><i v-if="a">a</i> <!--c--> <i v-else>b</i>'
  expect(edit(html, { find: /\s+/g, wrap: 'mark' })).toBe(html)
})

it('refuses a callback that waits', () => {
  expect(() => edit('tea', { find: 'tea', replace: async () => 'mate' })).toThrow(
    /returned a promise; markdown-it cannot wait/,
  )
})

it.each([{}, { relativePath: 'a.md', page: { inputPath: 'a.md' } }])(
  'reads HTML as a browser does for the env %j',
  (env) => {
    expect(edit('<Video />tea', MARK, env)).toBe('<Video />tea')
  },
)
