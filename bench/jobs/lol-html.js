import { AVOIDED, markSource } from './job.js'

const AVOIDED_SELECTOR = [...AVOIDED].join(',')
const AS_HTML = { html: true }

/**
 * Sets an `HTMLRewriter` to the job. Text comes in chunks. Joining them would cost a call out of
 * JavaScript for each, so the peer is spared that, at the price of a rare word that is cut in two.
 */
export function setToMark(rewriter) {
  let isAvoided = false
  // An element's handler sees a chunk just before the document's does.
  return rewriter.on(AVOIDED_SELECTOR, { text: () => void (isAvoided = true) }).onDocument({
    text(chunk) {
      if (!isAvoided) {
        const source = chunk.text
        const marked = markSource(source)
        if (marked !== source) chunk.replace(marked, AS_HTML)
      }
      isAvoided = false
    },
  })
}
