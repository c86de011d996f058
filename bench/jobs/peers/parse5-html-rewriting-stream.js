import { finished } from 'node:stream/promises'
import { RewritingStream } from 'parse5-html-rewriting-stream'
import { AVOIDED, markSource } from '../job.js'

// Each token is passed on as it was spelled, which is both the fastest way and the most faithful.
export async function transform(html) {
  let output = ''
  let avoided = 0
  const rewriter = new RewritingStream()
  rewriter.on('startTag', ({ tagName, selfClosing }, source) => {
    if (AVOIDED.has(tagName) && !selfClosing) avoided++
    rewriter.emitRaw(source)
  })
  rewriter.on('endTag', ({ tagName }, source) => {
    if (AVOIDED.has(tagName) && avoided > 0) avoided--
    rewriter.emitRaw(source)
  })
  rewriter.on('text', (_, source) => rewriter.emitRaw(avoided > 0 ? source : markSource(source)))
  rewriter.on('data', (chunk) => (output += chunk))
  await finished(rewriter.end(html))
  return output
}
