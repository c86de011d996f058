// Reads outputs with parse5, through cheerio, so that no library's own count of matches is trusted.
import { createRequire } from 'node:module'
import { EXCEPT, LINK } from '../jobs/glossary.js'
import { unwrap, WRAPPER } from '../jobs/job.js'

// cheerio is loaded on first use, since the peers may not be installed yet when this file loads.
const load = (html) => createRequire(import.meta.url)('cheerio').load(html)

// Libraries that write a tree out anew move the white space around `head` and `body`.
const lettersOf = ($) => $.root().text().replace(/\s+/g, '')

export function proseOf(page) {
  const $ = load(page)
  $('script, style').remove()
  // Else the words of two cells or list items would run together.
  $('body *').before(' ').after(' ')
  return $('body').text()
}

/** Gives a function that counts the `matches` wrapped in outputs, and the pages that kept their `text` and other `bytes`. */
export function createMarkCounter(pages) {
  const read = (html) => {
    const $ = load(html)
    const marks = $(WRAPPER).filter((_, mark) => $(mark).text().toLowerCase() === 'the')
    return { letters: lettersOf($), marks: marks.length }
  }
  const originals = pages.map(read)
  return (outputs) => {
    const result = { matches: 0, text: 0, bytes: 0 }
    outputs.forEach((output, index) => {
      const { letters, marks } = read(output)
      result.matches += marks - originals[index].marks
      if (letters === originals[index].letters) result.text++
      if (unwrap(output) === unwrap(pages[index])) result.bytes++
    })
    return result
  }
}

/** Counts the glossary's `links`, and the pages that are `wrong` by one of the job's rules. */
export function checkLinks(pages, outputs) {
  const result = { links: 0, wrong: 0 }
  outputs.forEach((output, index) => {
    const $ = load(output)
    const links = $(LINK)
      .toArray()
      .map((link) => $(link))
    const targets = new Set(links.map((link) => link.attr('href')))
    const isRight = (link) =>
      link.attr('href').endsWith(`#${link.text().toLowerCase()}`) && !link.closest(EXCEPT).length
    const hasText = lettersOf($) === lettersOf(load(pages[index]))
    result.links += links.length
    if (!hasText || targets.size < links.length || !links.every(isRight)) result.wrong++
  })
  return result
}
