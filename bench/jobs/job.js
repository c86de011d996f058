// The job that every library is given: wrap each "the" in a mark, string in, string out.

export const PATTERN = /\bthe\b/gi
export const WRAPPER = 'mark'

/** The job as arguments of the command. */
export const FLAGS = ['--regex', PATTERN.source, '-i', '--wrap', WRAPPER, '--quiet']

/**
 * For peers with no notion of prose. It is the part of our preset that can hold text on real
 * pages, so that all are asked for the same matches.
 */
export const AVOIDED = new Set('title script style textarea select button svg math'.split(' '))

const MARKED = `<${WRAPPER}>$&</${WRAPPER}>`
const TAGS = new RegExp(`</?${WRAPPER}>`, 'g')

/** The job on the source of one text node: the cheapest way, and blind to tags and entities. */
export const markSource = (source) => source.replace(PATTERN, MARKED)

export const countWrappers = (html) => html.split(`<${WRAPPER}>`).length - 1
export const unwrap = (html) => html.replace(TAGS, '')

// A global, so that the compiler cannot drop the reads that feed it.
globalThis.flattened = 0

/** V8 puts off the copying that `+` asks for until a character is read. This makes it pay now. */
export function flatten(string) {
  globalThis.flattened ^= string.charCodeAt(string.length >> 1)
  return string
}
