// The `entities` package ships HTML's named references as a search tree, which hardly compresses.
// As a sorted list they gzip to less than half.
import { characterEntities } from 'character-entities'
import { characterEntitiesLegacy } from 'character-entities-legacy'

/**
 * One row for each text, `names:step:second`. The step leads from the first code unit of the row
 * before, and is left out if it is 1. A `?` marks a name that needs no semicolon.
 */
export function packReferences() {
  const names = new Map()
  for (const [name, text] of Object.entries(characterEntities)) {
    const mark = characterEntitiesLegacy.includes(name) ? '?' : ''
    names.set(text, [...(names.get(text) ?? []), name + mark])
  }
  let last = 0
  const rows = [...names.keys()].sort().map((text) => {
    const numbers = text.split('').map((unit, at) => unit.charCodeAt(0) - (at ? 0 : last))
    last = text.charCodeAt(0)
    const tail = numbers.map((number) => `:${number.toString(36)}`).join('')
    return names.get(text).join(' ') + (tail === ':1' ? '' : tail)
  })
  return rows.join()
}
