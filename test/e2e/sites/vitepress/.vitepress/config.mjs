import fibrio from 'fibrio-ts/markdown-it'
import { actions } from '../../glossary.mjs'

export default {
  cleanUrls: true,
  markdown: { config: (md) => md.use(fibrio, { actions, template: true }) },
}
