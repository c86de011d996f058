import { encodingOfLabel } from '../document/bytes/labels'
import type { Dialect } from '../document/template/dialects'
import { TemplateSyntax } from '../document/template/syntax'
import { DEFAULT_LIMITS, type Limits } from '../document/limits'
import { isScriptUrl, type Schemes } from '../markup/urls'
import {
  checkBoolean,
  checkCount,
  checkKeys,
  isRecord,
  isRegExp,
  argumentError,
} from './validate/values'
import { Sets, type Selectors } from './sets'

/**
 * How a page is read, for all the actions that run on it.
 *
 * @example Fibrio(page, { addAvoid: 'code, nav', template: true })
 */
export interface Options {
  /** Whether the avoid and boundary sets start from `Fibrio.preset.HTML5`. Default: true. */
  preset?: boolean
  /** More elements whose content is left alone. */
  addAvoid?: Selectors
  /** Elements of the preset whose content is to be searched after all. */
  removeAvoid?: Selectors
  /** More elements that no match may run into or out of. */
  addBdry?: Selectors
  /** Elements of the preset that a match may cross after all. */
  removeBdry?: Selectors
  /** Reads the input as XHTML or other XML. */
  xml?: boolean
  /** Leaves template code alone: that of the common languages, or what these RegExps match. */
  template?: boolean | RegExp | readonly (true | RegExp)[]
  /** The encoding of input bytes that have no byte-order mark, whatever they declare. */
  encoding?: string
  /** URL schemes that a value may bring, beside http, https, mailto and tel. */
  schemes?: string | readonly string[]
  /** How large and how deeply nested a page may be before it is refused. */
  limits?: Partial<Limits>
}

/** Options that have been checked, with their defaults filled in. */
export interface Settings {
  readonly sets: Sets
  readonly xml: boolean
  readonly template: TemplateSyntax | undefined
  readonly encoding: string | undefined
  readonly schemes: Schemes
  readonly limits: Limits
}

const KEYS = [
  'preset',
  'addAvoid',
  'removeAvoid',
  'addBdry',
  'removeBdry',
  'xml',
  'template',
  'encoding',
  'schemes',
  'limits',
]

/** Turns the short forms of the options into an object, and checks nothing. `true` means `preset: false`. */
export function expandOptions(given: unknown): unknown {
  return typeof given === 'boolean' ? { preset: !given } : (given ?? {})
}

/** `dialect` is no option. The command takes it from a file's name. */
export function checkOptions(given: unknown, dialect?: Dialect): Settings {
  const options = expandOptions(given)
  if (!isRecord(options)) throw argumentError('The options', 'an object or a boolean', options)
  checkKeys('The options object', options, KEYS)
  const xml = checkBoolean('xml', options.xml) ?? false
  const sets = new Sets(checkBoolean('preset', options.preset) ?? true, xml)
  const { addAvoid, removeAvoid, addBdry, removeBdry } = options
  if (removeAvoid !== undefined) sets.remove('avoided', 'removeAvoid', removeAvoid)
  if (addAvoid !== undefined) sets.add('avoided', 'addAvoid', addAvoid)
  if (removeBdry !== undefined) sets.remove('boundaries', 'removeBdry', removeBdry)
  if (addBdry !== undefined) sets.add('boundaries', 'addBdry', addBdry)
  return {
    sets,
    xml,
    template: checkTemplate(options.template, dialect),
    encoding: checkEncoding(options.encoding),
    schemes: checkSchemes(options.schemes),
    limits: checkLimits(options.limits),
  }
}

function checkTemplate(template: unknown, dialect?: Dialect): TemplateSyntax | undefined {
  if (template === undefined || template === false) return undefined
  const list: unknown[] = [template].flat()
  if (list.length > 0 && list.every((item) => item === true || isRegExp(item))) {
    return new TemplateSyntax(list.includes(true), list.filter(isRegExp), dialect)
  }
  throw argumentError('template', 'true, a RegExp that matches code, or a list of those', template)
}

export function checkEncoding(label: unknown): string | undefined {
  if (label === undefined) return undefined
  const encoding = typeof label === 'string' ? encodingOfLabel(label) : undefined
  if (encoding) return encoding
  throw argumentError('encoding', "the name of an encoding, such as 'utf-8' or 'shift_jis'", label)
}

function checkSchemes(schemes: unknown = []): Schemes {
  return [schemes].flat().map((given) => {
    // A colon may follow the name, since `URL.protocol` gives `ftp:`.
    const name = typeof given === 'string' && /^([a-z][a-z\d+.-]*)(?::|:\/\/)?$/i.exec(given)?.[1]
    if (!name)
      throw argumentError('Each of schemes', "the name of a URL scheme, such as 'ftp'", given)
    const scheme = name.toLowerCase()
    if (!isScriptUrl(`${scheme}:`)) return scheme
    throw new TypeError(`schemes cannot allow "${scheme}", since such a URL can run a script`)
  })
}

function checkLimits(limits: unknown): Limits {
  if (limits === undefined) return DEFAULT_LIMITS
  checkKeys('limits', limits, ['size', 'depth'])
  return {
    size: checkCount('limits.size', limits.size) ?? DEFAULT_LIMITS.size,
    depth: checkCount('limits.depth', limits.depth) ?? DEFAULT_LIMITS.depth,
  }
}
