// The options of TextObserver, under the names that the original library gives them.
import { checkBoolean, checkKeys } from '../../api/validate/values'

/**
 * Says which text an observer reads. The defaults apply only if no object is given: in an object,
 * every key that is missing is off.
 *
 * @example
 * new TextObserver(callback, $, true, { attributes: true, cssContent: true })
 */
export interface PerformanceOptions {
  /** Skips text that the reader can edit. Default: true. */
  contentEditable?: boolean
  /** Reads `title`, `alt`, `placeholder` and a button's `value`. Default: true. */
  attributes?: boolean
  /** Reads declarative shadow roots. Default: true. */
  shadows?: boolean
  /** Skips text that an inline style or a class sets in an icon font. Default: false. */
  iconFonts?: boolean
  /** Reads the `content` strings of `style` elements. Default: false. */
  cssContent?: boolean
}

const DEFAULTS: Required<PerformanceOptions> = {
  contentEditable: true,
  attributes: true,
  shadows: true,
  iconFonts: false,
  cssContent: false,
}

export function checkOptions(options: unknown = DEFAULTS): PerformanceOptions {
  const keys = Object.keys(DEFAULTS)
  checkKeys('The options object', options, keys)
  return Object.fromEntries(keys.map((key) => [key, checkBoolean(key, options[key])]))
}
