// The config of HTMLToolbox: its keys, their defaults and their checks.
import type { Element, Text } from 'domhandler'
import { checkBoolean, isRecord, argumentError } from '../../api/validate/values'
import type { RenderOptions } from './render'

/**
 * The config that the constructor takes. Each key is also a property of the toolbox, which may be
 * changed later.
 *
 * @example
 * new HTMLToolbox('<li>one<li>two', { separators: { li: '\n' }, deleteEmpty: false })
 */
export interface Config {
  /** The text that stands for each of an element's two tags, by the element's name. */
  separators: Record<string, string>
  /** The elements that read as a line break. */
  lineBreakTags: string[]
  /** The names that `setTag` writes with no end tag, besides HTML's void elements. */
  noCloseTags: string[]
  /** The elements whose content is not text. */
  rawTags: string[]
  /** The separator of the elements that `separators` does not name. */
  defaultSeparator: string
  /** Whether `remove` and `replace` delete the elements inside a match that they leave empty. */
  deleteEmpty: boolean
  /** Whether a no-break space reads as ordinary white space. */
  convertNbspToSpace: boolean
  /** Whether the value of an `input` is text. */
  processInputValues: boolean
}

const withSeparator = (names: string, separator: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, separator]))

const SEPARATORS = {
  ...withSeparator(
    'a abbr acronym b bdo big br cite code dfn em hr i kbd script span style sub sup',
    '',
  ),
  ...withSeparator('div h1 h2 h3 h4 p quote tr', '\n'),
  q: '"',
  td: '\t',
}

const isString = (value: unknown): boolean => typeof value === 'string'

/** Checks a config, and gives a copy with the defaults filled in. Unknown keys are ignored. */
export function readConfig(given: Partial<Config>): Config {
  if (!isRecord(given as unknown)) throw argumentError('The config', 'an object', given)
  const { separators = SEPARATORS, defaultSeparator = ' ' } = given
  if (!isRecord(separators) || !Object.values(separators).every(isString)) {
    throw argumentError('separators', 'an object of strings', separators)
  }
  if (!isString(defaultSeparator)) {
    throw argumentError('defaultSeparator', 'a string', defaultSeparator)
  }
  const names = (key: keyof Config, fallback: string[]): string[] => {
    const value = given[key] ?? fallback
    if (Array.isArray(value) && value.every(isString)) return [...value]
    throw argumentError(key, 'an array of tag names', value)
  }
  const flag = (key: keyof Config, fallback: boolean): boolean =>
    checkBoolean(key, given[key]) ?? fallback
  return {
    separators: { ...separators },
    lineBreakTags: names('lineBreakTags', ['br', 'hr']),
    noCloseTags: names('noCloseTags', ['br', 'hr', 'img', 'input']),
    rawTags: names('rawTags', ['script', 'style']),
    defaultSeparator,
    deleteEmpty: flag('deleteEmpty', true),
    convertNbspToSpace: flag('convertNbspToSpace', false),
    processInputValues: flag('processInputValues', true),
  }
}

export function renderOptionsOf(
  config: Config,
  valueOf: (input: Element) => Text | undefined,
): RenderOptions {
  const separators = new Map(Object.entries({ ...config.separators, script: '', style: '' }))
  return {
    separatorOf: (name) => separators.get(name) ?? config.defaultSeparator,
    lineBreaks: new Set(config.lineBreakTags),
    hiddenTags: new Set(config.rawTags),
    foldsNbsp: config.convertNbspToSpace,
    valueOf: config.processInputValues ? valueOf : (): undefined => undefined,
  }
}
