import { HTMLRewriter } from 'html-rewriter-wasm'
import { setToMark } from '../lol-html.js'

export async function transform(html) {
  const chunks = []
  const rewriter = setToMark(new HTMLRewriter((chunk) => chunks.push(chunk)))
  try {
    await rewriter.write(Buffer.from(html))
    await rewriter.end()
  } finally {
    rewriter.free()
  }
  return Buffer.concat(chunks).toString()
}
