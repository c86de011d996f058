import { BOUNDARIES, NON_TEXT } from '../engine/read/default-sets'

export interface Presets {
  HTML5: {
    /** The elements whose content is avoided. */
    NON_TEXT: string[]
    /** The elements that end a run of text. */
    BDRY: string[]
  }
}

export const preset: Presets = { HTML5: { NON_TEXT: [...NON_TEXT], BDRY: [...BOUNDARIES] } }
