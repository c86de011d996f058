// The `entities` package ships HTML's named references as a search tree, which hardly compresses.
// As a sorted list they gzip to less than half.
import { characterEntities } from 'character-entities'
import { characterEntitiesLegacy } from 'character-entities-legacy'

/**
 * One row for each text, `names:step:second`. The step leads from the first code point of the row
 * before, and is left out if it is 1. `second` is there if the text has a second code point.
 */
export function packReferences() {
  const namesByText = new Map()
  for (const [name, text] of Object.entries(characterEntities)) {
    namesByText.set(text, [...(namesByText.get(text) ?? []), name])
  }
  let last = 0
  const rows = [...namesByText.keys()].sort().map((text) => {
    const [first, ...second] = Array.from(text, (char) => char.codePointAt(0))
    const tail = `:${[first - last, ...second].join(':')}`
    last = first
    const names = namesByText.get(text).sort((a, b) => b.length - a.length)
    return names.map(spell).join(' ') + (tail === ':1' ? '' : tail)
  })
  return rows.join()
}

/**
 * A `?` marks a name that needs no semicolon. A capital is written as `.` and the small letter, so
 * that gzip finds `rightarrow` again in `RightArrow`.
 */
function spell(name) {
  const mark = characterEntitiesLegacy.includes(name) ? '?' : ''
  return name.replace(/[A-Z]/g, (capital) => `.${capital.toLowerCase()}`) + mark
}
