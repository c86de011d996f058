// The web build's version of dependencies.ts. It imports each package, and leaves it to the user's
// bundler to drop the ones that a program does not reach.
import * as cssTokenizerExports from '@csstools/css-tokenizer'
import { select } from 'cheerio-select'
import { load } from 'cheerio/slim'
import { _compileToken, compile } from 'css-select'
import { isTraversal, parse } from 'css-what'
import diff from 'diff-sequences'
import * as domutilsExports from 'domutils'
import { DecodingMode, EntityDecoder, htmlDecodeTree } from 'entities/decode'
import type * as OnNode from './dependencies'

export const cheerio: typeof OnNode.cheerio = () => ({ load })

export const cheerioSelect: typeof OnNode.cheerioSelect = () => ({ select })

export const cssSelect: typeof OnNode.cssSelect = () => ({ compile, _compileToken })

export const cssWhat: typeof OnNode.cssWhat = () => ({ parse, isTraversal })

export const cssTokenizer: typeof OnNode.cssTokenizer = () => cssTokenizerExports

export const diffSequences: typeof OnNode.diffSequences = () => diff

export const domutils: typeof OnNode.domutils = () => domutilsExports

const entitiesExports = { DecodingMode, EntityDecoder, htmlDecodeTree }
export const entities: typeof OnNode.entities = () => entitiesExports

/** iconv-lite needs Node's own modules, so the runtime's `TextDecoder` gives the tables instead. */
export const iconv: typeof OnNode.iconv = () => undefined

export const heapSize: typeof OnNode.heapSize = () => 0
