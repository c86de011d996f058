// Runs only in Bun, which has the rewriter built in.
import { setToMark } from '../lol-html.js'

const rewriter = setToMark(new globalThis.HTMLRewriter())

export const transform = (html) => rewriter.transform(html)
