import { loadEsm } from '../support/esm'

export const hosts = loadEsm(`
  export { unified } from 'unified'
  export { default as parse } from 'remark-parse'
  export { default as gfm } from 'remark-gfm'
  export { default as toHast } from 'remark-rehype'
  export { default as raw } from 'rehype-raw'
  export { default as stringify } from 'rehype-stringify'
  export { evaluateSync } from '@mdx-js/mdx'
`)

/** From Markdown to HTML, with raw nodes as Astro has them. Plugins that are added run on hast. */
export function pipeline() {
  return hosts
    .unified()
    .use(hosts.parse)
    .use(hosts.gfm)
    .use(hosts.toHast, { allowDangerousHtml: true })
    .use(hosts.stringify, { allowDangerousHtml: true })
}
