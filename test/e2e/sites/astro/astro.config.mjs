import mdx from '@astrojs/mdx'
import react from '@astrojs/react'
import fibrio from 'fibrio-ts/rehype'
import { actions } from '../glossary.mjs'

export default {
  integrations: [mdx(), react()],
  markdown: { rehypePlugins: [[fibrio, { actions, root: 'src/pages' }]] },
}
