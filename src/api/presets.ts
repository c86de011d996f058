import { BOUNDARIES, NON_TEXT } from '../engine/read/default-sets'

/**
 * The lists that the avoid set and the boundary set start from. A change applies to later finders.
 *
 * @example Fibrio.preset.HTML5.NON_TEXT.push('code')
 */
export interface Presets {
  HTML5: {
    /** The elements whose content is avoided. */
    NON_TEXT: string[]
    /** The elements at whose tags a context ends. */
    BDRY: string[]
  }
}

export const preset: Presets = { HTML5: { NON_TEXT: [...NON_TEXT], BDRY: [...BOUNDARIES] } }
