// A stencil is markup that is parsed once and copied for each match. Its holes take the values of
// an `html` literal and the text of tokens such as `$1`.
import type { AnyNode } from 'domhandler'
import type { Groups } from '../patterns/matcher'
import { parseStencil, stencilTreeOfNodes } from './parse-stencil'
import type { HoleValues, MarkupOptions } from './stencil-node'
import type { RawMarkups } from './raw-placement'
import type { StencilTree } from './stencil-tree'
import { isPathOfTerm } from './term-paths'
import { splitTokens, type Interpolated, type Matched, type Token } from './tokens'

/**
 * Markup that the caller trusts, as `html.raw()` gives it. It is plain data, since another copy of
 * this package may have made it.
 *
 * @example html`<p>${html.raw('<b>bold</b>')}</p>`
 */
export interface Raw {
  /** The markup, which goes into the page without being escaped. */
  readonly raw: string
}

const NO_VALUES: readonly string[] = []
const MAX_CACHED_TREES = 500
/** The cache is limited by size too, because raw markup can be long and differ for each match. */
const MAX_CACHED_CHARACTERS = 2 ** 18

/** A callback gives the same literals for every match, so their parsed tree is cached. */
const treeCache = new Map<string, StencilTree>()
let cachedCharacters = 0

function cachedTree(
  literals: readonly string[],
  raws: RawMarkups,
  dialect: MarkupOptions,
): StencilTree {
  const key = JSON.stringify([dialect.xml, dialect.schemes ?? [], literals, raws])
  let tree = treeCache.get(key)
  if (!tree) {
    if (treeCache.size >= MAX_CACHED_TREES || cachedCharacters > MAX_CACHED_CHARACTERS) {
      treeCache.clear()
      cachedCharacters = 0
    }
    cachedCharacters += key.length
    tree = parseStencil(literals, raws, dialect)
    treeCache.set(key, tree)
  }
  return tree
}

/** Markup that is ready for use: a parsed tree, and the string or token for each of its holes. */
export class Stencil {
  readonly tree: StencilTree
  private readonly holes: readonly (string | Token)[]

  private constructor(tree: StencilTree, holes: readonly (string | Token)[]) {
    this.tree = tree
    this.holes = holes
  }

  /**
   * Parses markup. If `groups` is given, tokens such as `$1` in the literals become holes before
   * the literals are parsed.
   */
  static parse(
    markup: Interpolated<string | Raw>,
    groups: Groups | undefined,
    dialect: MarkupOptions,
  ): Stencil {
    const { literals, values } = groups ? withTokens(markup, groups) : markup
    const raws = values.map((value) => (typeof value === 'object' ? value.raw : undefined))
    const holes = values.map((value) => (typeof value === 'object' ? '' : value))
    return new Stencil(cachedTree(literals, raws, dialect), holes)
  }

  /** Makes a stencil that copies the caller's nodes. It has no holes. */
  static ofNodes(nodes: readonly AnyNode[]): Stencil {
    return new Stencil(stencilTreeOfNodes(nodes), NO_VALUES)
  }

  /** Gives the same markup as a wrapper. Throws unless it is one element that can hold text. */
  asWrapper(xml: boolean): Stencil {
    return new Stencil(this.tree.asWrapper(xml), this.holes)
  }

  /** Gives the text of each hole for one match. */
  valuesFor(matched: Matched): HoleValues {
    if (this.holes.length === 0) return NO_VALUES
    const values = this.holes.map((hole) => (typeof hole === 'string' ? hole : hole(matched)))
    let paths: number[] | undefined
    for (let index = 0; index < values.length; index++) {
      if (isPathOfTerm(values[index], matched.found) && mayBeField(this.holes[index], matched)) {
        paths ??= []
        paths.push(index)
      }
    }
    return paths ? Object.assign(values, { paths }) : values
  }
}

/**
 * Whether a hole may hold a term's value or field, and not the matched words. A value in `html` does
 * not tell where it came from, so only its text can decide.
 */
function mayBeField(hole: string | Token, { found }: Matched): boolean {
  if (typeof hole === 'string') return hole !== found[0] && hole !== found.groups?.term
  return hole.groupName !== undefined && hole.groupName !== 'term'
}

/** Turns the tokens in the literals into holes, in order among the holes that exist already. */
function withTokens(
  { literals, values }: Interpolated<string | Raw>,
  groups: Groups,
): Interpolated<string | Raw | Token> {
  const result: Interpolated<string | Raw | Token> = { literals: [], values: [] }
  literals.forEach((literal, index) => {
    const cut = splitTokens(literal, groups)
    result.literals.push(...cut.literals)
    result.values.push(...cut.values, ...values.slice(index, index + 1))
  })
  return result
}
