// The packages that only some calls need. Each is loaded by the first call that uses it, because
// together they take several times as long to load as this library does. The calls are synchronous,
// so they use `require`. The web build has no `require`, and takes dependencies.web.ts instead.
import type * as CssTokenizer from '@csstools/css-tokenizer'
import type * as CheerioSelect from 'cheerio-select'
import type * as Cheerio from 'cheerio/slim'
import type * as CssSelect from 'css-select'
import type * as CssWhat from 'css-what'
import type DiffSequences from 'diff-sequences'
import type { AnyNode, Element } from 'domhandler'
import type * as Entities from 'entities/decode'
import type * as Iconv from 'iconv-lite'
import { lazy } from './lazy'

/** The functions through which css-select reads a tree. */
export type SelectorAdapter = NonNullable<CssSelect.Options<AnyNode, Element>['adapter']>

export const cheerio = lazy<Pick<typeof Cheerio, 'load'>>(() => require('cheerio/slim'))

export const cheerioSelect = lazy<Pick<typeof CheerioSelect, 'select'>>(() =>
  require('cheerio-select'),
)

export const cssSelect = lazy<Pick<typeof CssSelect, 'compile' | '_compileToken'>>(() =>
  require('css-select'),
)

export const cssWhat = lazy<Pick<typeof CssWhat, 'parse' | 'isTraversal'>>(() =>
  require('css-what'),
)

export const cssTokenizer = lazy<typeof CssTokenizer>(() => require('@csstools/css-tokenizer'))

export const diffSequences = lazy<typeof DiffSequences>(() => require('diff-sequences').default)

export const domutils = lazy<SelectorAdapter>(() => require('domutils'))

export const entities = lazy<
  Pick<typeof Entities, 'DecodingMode' | 'EntityDecoder' | 'htmlDecodeTree'>
>(() => require('entities/decode'))

/**
 * Gives iconv-lite, or undefined outside Node. A bundler may take this build for a browser too, and
 * iconv-lite needs Node's own modules, so `imports` in package.json then names an empty module.
 */
export function iconv(): typeof Iconv | undefined {
  const loaded: Partial<typeof Iconv> = require('#iconv')
  return loaded.decode && (loaded as typeof Iconv)
}

/**
 * Gives the most bytes that long-lived objects can take, or 0 if the runtime does not tell.
 * Node's module is not loaded with `require`, so that a bundler for the web does not look for it.
 */
export const heapSize = lazy<number>(() => {
  const { versions, getBuiltinModule } = globalThis.process ?? {}
  // Bun and workerd have a module of this name too, but its figures are made up.
  if (!getBuiltinModule || versions.bun || 'WebSocketPair' in globalThis) return 0
  const limit = getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit
  // The limit includes the young generation, which has up to 48 MB, or 192 MB from V8 13 on.
  const young = (parseInt(versions.v8) < 13 ? 48 : 192) * 2 ** 20
  return Math.max(limit - young, limit / 4)
})
