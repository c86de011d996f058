// The `prose` preset of findAndReplaceDOMText, which is also Fibre's default.
import type { Element } from 'domhandler'
import { preset } from '../../api/presets'

/**
 * A set of tag names, kept as the keys of an object. Callers add and delete keys to change the
 * preset.
 */
export type NameTable = Record<string, unknown>

const nameTable = (names: readonly string[]): NameTable =>
  Object.fromEntries(names.map((name) => [name, 1]))

/**
 * The main entry avoids these elements. The preset searches them, because a reader sees their text
 * and the original library searches it.
 */
const SEARCHED = ['head', 'title', 'math', 'xmp', 'plaintext']

/**
 * The elements that the preset avoids. `template` is not listed: it is avoided with or without the
 * preset, by a rule that still searches shadow roots.
 */
export const NON_PROSE_ELEMENTS: NameTable = nameTable(
  preset.HTML5.NON_TEXT.filter((name) => name !== 'template' && !SEARCHED.includes(name)),
)

/** The elements that no match runs into or out of. */
export const NON_CONTIGUOUS_PROSE_ELEMENTS: NameTable = nameTable(preset.HTML5.BDRY)

export function isProse({ name }: Element): boolean {
  return !Object.hasOwn(NON_PROSE_ELEMENTS, name.toLowerCase())
}

export function isProseBoundary({ name }: Element): boolean {
  return Object.hasOwn(NON_CONTIGUOUS_PROSE_ELEMENTS, name.toLowerCase())
}
