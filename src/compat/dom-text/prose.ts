import type { Element } from 'domhandler'
import { preset } from '../../api/presets'

/** Tag names as keys. Callers add and delete keys to change the preset. */
export type NameTable = Record<string, unknown>

const tableOf = (names: readonly string[]): NameTable =>
  Object.fromEntries(names.map((name) => [name, 1]))

/** The main entry avoids these, but a reader sees their text and the original searches it. */
const SEARCHED = ['head', 'title', 'math', 'xmp', 'plaintext']

// A template is avoided with or without the preset, by a rule that spares shadow roots.
export const NON_PROSE_ELEMENTS: NameTable = tableOf(
  preset.HTML5.NON_TEXT.filter((name) => name !== 'template' && !SEARCHED.includes(name)),
)

export const NON_CONTIGUOUS_PROSE_ELEMENTS: NameTable = tableOf(preset.HTML5.BDRY)

export function isProse({ name }: Element): boolean {
  return !Object.hasOwn(NON_PROSE_ELEMENTS, name.toLowerCase())
}

export function partsProse({ name }: Element): boolean {
  return Object.hasOwn(NON_CONTIGUOUS_PROSE_ELEMENTS, name.toLowerCase())
}
