import { HTMLRewriter } from 'html-rewriter-wasm'
import { AVOIDED, markSource } from '../job.js'

const AVOIDED_SELECTOR = [...AVOIDED].join(',')
const AS_HTML = { html: true }

// Text comes in chunks. Joining them would cost a call into WebAssembly for each, so the peer is
// spared that, at the price of a rare word that is cut in two.
export async function transform(html) {
  const chunks = []
  let isAvoided = false
  const rewriter = new HTMLRewriter((chunk) => chunks.push(chunk))
  // An element's handler sees a chunk just before the document's does.
  rewriter.on(AVOIDED_SELECTOR, { text: () => void (isAvoided = true) }).onDocument({
    text(chunk) {
      if (!isAvoided) {
        const source = chunk.text
        const marked = markSource(source)
        if (marked !== source) chunk.replace(marked, AS_HTML)
      }
      isAvoided = false
    },
  })
  try {
    await rewriter.write(Buffer.from(html))
    await rewriter.end()
  } finally {
    rewriter.free()
  }
  return Buffer.concat(chunks).toString()
}
