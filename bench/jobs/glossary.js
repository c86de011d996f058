// The job that a site runs: link the first mention of each term, outside headings, code and menus.

export const SIZE = 600
export const EXCEPT = 'h1, h2, h3, code, pre, nav, .toc, [hidden]'
export const LINK = 'a.glossary-term'

const STENCIL = '<a class="glossary-term" href="/glossary#$<value>">'

/** Takes words of four letters or more at even steps through the alphabet, common and rare alike. */
export function chooseWords(texts) {
  const words = texts.flatMap((text) => text.toLowerCase().match(/\b[a-z]{4,}\b/g) ?? [])
  const all = [...new Set(words)].sort()
  const size = Math.min(SIZE, all.length)
  return Array.from({ length: size }, (_, at) => all[Math.floor((at * all.length) / size)])
}

export function glossaryAction(terms, words) {
  const find = terms(new Map(words.map((word) => [word, word])), { ignoreCase: true })
  return { find, wrap: STENCIL, mode: 'whole', once: true, except: EXCEPT }
}
