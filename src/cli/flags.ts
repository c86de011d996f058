import type { Action } from '../index'

/** The command line, as plain data that a worker can be given. */
export interface Flags {
  paths: string[]
  filesFrom?: string
  ignore?: string[]
  root?: string

  glossary?: string
  base?: string
  relative?: boolean
  rename?: string
  to?: string

  find?: string[]
  regex?: string
  terms?: string
  termsEncoding?: string
  wholeWord?: boolean
  ignoreCase?: boolean
  ignoreDiacritics?: boolean

  replace?: string
  wrap?: string
  mode?: Action['mode']
  group?: string
  within?: string[]
  except?: string[]
  lang?: string[]
  once?: boolean | string
  limit?: number
  idempotent?: boolean
  attributes?: boolean | string
  schemes?: string[]
  config?: string

  addAvoid?: string[]
  removeAvoid?: string[]
  addBdry?: string[]
  removeBdry?: string[]
  preset: boolean
  /** Each item is `true` for the common template languages, or else the source of a RegExp. */
  template?: (true | string)[]
  encoding?: string

  write?: boolean
  outDir?: string
  diff?: boolean
  check?: boolean
  list?: boolean
  plain?: boolean
  report?: boolean
  json?: boolean
  fields?: string
  jobs?: number
  quiet?: boolean
}

export function savesPages({ write, outDir }: Flags): boolean {
  return write === true || outDir !== undefined
}

/**
 * Whether the edited page goes to standard output, as it does when no flag names another output.
 */
export function printsPage(flags: Flags): boolean {
  const { diff, check, list, plain, report } = flags
  return !savesPages(flags) && !diff && !check && !list && !plain && !report
}

/** Gives the flag that names a task, if there is one. */
export function taskFlagOf({ glossary, rename }: Flags): '--glossary' | '--rename' | undefined {
  if (glossary !== undefined) return '--glossary'
  return rename === undefined ? undefined : '--rename'
}

/** Gives a flag as the user writes it, such as `--ignore-case` for `ignoreCase`. */
export function flagNamed(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/**
 * The flags that say what to find and do. A config file takes their place, so they cannot go with
 * one.
 */
export const ACTION_FLAGS = [
  'glossary',
  'rename',
  'find',
  'regex',
  'terms',
  'wholeWord',
  'ignoreCase',
  'ignoreDiacritics',
  'replace',
  'wrap',
  'mode',
  'group',
  'within',
  'except',
  'lang',
  'once',
  'limit',
  'idempotent',
  'attributes',
]
