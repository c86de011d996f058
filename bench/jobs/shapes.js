// Inputs that would expose work which grows faster than the page. All go through the finder,
// which does what compile() does and also keeps its levels.
import { ok } from 'node:assert'
import Fibrio from '../../dist/entries/index.mjs'
import { joinPages, sizeOf } from '../harness/pages.js'
import { countWrappers, flatten, PATTERN, unwrap, WRAPPER } from './job.js'

function wrapping(html, pattern, wrappers) {
  flatten(html)
  function run() {
    const finder = Fibrio(html).wrap(pattern, WRAPPER)
    return { finder, output: flatten(finder.html) }
  }
  function check() {
    const { output } = run()
    ok(unwrap(output) === unwrap(html), 'Other bytes changed')
    ok(wrappers === undefined || countWrappers(output) === wrappers, 'Matches were missed')
  }
  return { run, check }
}

const PIECE_KB = 200

/** Every size repeats one piece, made of the smaller pages, so that only the length differs. */
export function longPage(kilobytes, paths) {
  const small = paths.filter((path) => sizeOf([path]) < (PIECE_KB * 1000) / 8)
  const piece = joinPages(sizeOf(small) > 0 ? small : paths, PIECE_KB * 1000)
  // A cut inside a tag would swallow the start of the next copy.
  const whole = piece.slice(0, piece.lastIndexOf('>') + 1) || piece
  return wrapping(whole.repeat(kilobytes / PIECE_KB), PATTERN)
}

export function oneTextNode(matches) {
  return wrapping(`<p>${'the cat, '.repeat(matches)}</p>`, PATTERN, matches)
}

/** Half of the children are text with a match, so it is the wide parent itself that is edited. */
export function oneParent(children) {
  return wrapping(`<p>${'the <i>cat</i> '.repeat(children / 2)}</p>`, PATTERN, children / 2)
}

export function oneMatch(nodes) {
  return wrapping(`<p>${'a<i>b</i>'.repeat(nodes / 2)}</p>`, /[ab]+/g, nodes)
}

/** Each match holds an entity and lies between others, so no offset is the same as in the source. */
export function entityText(entities) {
  const matches = entities / 4
  return wrapping(`<p>${'&lt;t&#104;e&nbsp;&#x1F600;'.repeat(matches)}</p>`, PATTERN, matches)
}

/** A function gives a range in each paragraph, across a tag. */
export function ranges(count) {
  const find = (text) =>
    Array.from(text.matchAll(/t c/g), ({ index }) => ({ start: index, end: index + 3 }))
  return wrapping('<p>hot <b>cup</b></p>\n'.repeat(count), find, count * 2)
}

/** Each level replaces what the last one wrote, so the page keeps its size as they pile up. */
export function revertLevels(levels) {
  const html = flatten('<p>A pot of <b>te</b>a, and more tea.</p>'.repeat(10))
  function build() {
    const finder = Fibrio(html)
    for (let level = 0; level < levels; level += 2) {
      finder.replace('tea', 'milk').replace('milk', 'tea')
    }
    return finder
  }
  function run() {
    const finder = build()
    for (let level = 0; level < levels; level++) finder.revert()
    return flatten(finder.html)
  }
  // A finder is at its largest before it reverts.
  return { run, hold: build, check: () => ok(run() === html, 'The original did not come back') }
}
