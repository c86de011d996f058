import { findAndReplace } from 'hast-util-find-and-replace'
import { rehype } from 'rehype'
import { AVOIDED, PATTERN, WRAPPER } from '../job.js'

const OPTIONS = { ignore: [...AVOIDED] }

const wrap = (value) => ({
  type: 'element',
  tagName: WRAPPER,
  properties: {},
  children: [{ type: 'text', value }],
})

// The utility that rehype's makers give for this job.
const processor = rehype()
  .use(() => (tree) => findAndReplace(tree, [new RegExp(PATTERN), wrap], OPTIONS))
  .freeze()

export const transform = (html) => String(processor.processSync(html))
