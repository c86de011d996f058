import { checkBoolean, checkKeys } from '../../api/validate/values'

/** What an observer reads. Once an object is given, the keys that it lacks are off. */
export interface PerformanceOptions {
  /** Skips text that the reader can edit. Default: true. */
  contentEditable?: boolean
  /** Takes `title`, `alt`, `placeholder` and a button's `value`. Default: true. */
  attributes?: boolean
  /** Goes into declarative shadow roots. Default: true. */
  shadows?: boolean
  /** Skips text that an inline style or a class sets in an icon font. Default: false. */
  iconFonts?: boolean
  /** Takes the `content` strings of `style` elements. Default: false. */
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
