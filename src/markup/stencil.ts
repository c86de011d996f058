import type { AnyNode } from 'domhandler'
import type { Groups } from '../patterns/matcher'
import { parseTemplate, templateOfNodes } from './parse-stencil'
import type { Dialect } from './part'
import type { Raws } from './raw-places'
import type { StencilTree } from './stencil-tree'
import { cutTokens, type Interpolated, type Matched, type Token } from './tokens'

/** Markup that the caller trusts. It is plain data, since another copy of this package may make it. */
export interface Raw {
  readonly raw: string
}

const NO_VALUES: readonly string[] = []
const MAX_TEMPLATES = 500
/** Raw markup can be long, and differs from match to match. */
const MAX_CHARACTERS = 2 ** 18

/** A callback gives the same literals for every match, so they are parsed once. */
const templates = new Map<string, StencilTree>()
let characters = 0

function templateOf(literals: readonly string[], raws: Raws, dialect: Dialect): StencilTree {
  const key = JSON.stringify([dialect.xml, dialect.schemes ?? [], literals, raws])
  let template = templates.get(key)
  if (!template) {
    if (templates.size >= MAX_TEMPLATES || characters > MAX_CHARACTERS) {
      templates.clear()
      characters = 0
    }
    characters += key.length
    templates.set(key, (template = parseTemplate(literals, raws, dialect)))
  }
  return template
}

/** Markup that is ready for use: a template, and what goes into its holes. */
export class Stencil {
  readonly tree: StencilTree
  private readonly holes: readonly (string | Token)[]

  private constructor(template: StencilTree, holes: readonly (string | Token)[]) {
    this.tree = template
    this.holes = holes
  }

  /** With `groups`, the literals take tokens, which are cut out before they are parsed. */
  static parse(
    markup: Interpolated<string | Raw>,
    groups: Groups | undefined,
    dialect: Dialect,
  ): Stencil {
    const { literals, values } = groups ? withTokens(markup, groups) : markup
    const raws = values.map((value) => (typeof value === 'object' ? value.raw : undefined))
    const holes = values.map((value) => (typeof value === 'object' ? '' : value))
    return new Stencil(templateOf(literals, raws, dialect), holes)
  }

  static ofNodes(nodes: readonly AnyNode[]): Stencil {
    return new Stencil(templateOfNodes(nodes), NO_VALUES)
  }

  asWrapper(xml: boolean): Stencil {
    return new Stencil(this.tree.asWrapper(xml), this.holes)
  }

  valuesFor(matched: Matched): readonly string[] {
    if (this.holes.length === 0) return NO_VALUES
    return this.holes.map((hole) => (typeof hole === 'string' ? hole : hole(matched)))
  }
}

function withTokens(
  { literals, values }: Interpolated<string | Raw>,
  groups: Groups,
): Interpolated<string | Raw | Token> {
  const holed: Interpolated<string | Raw | Token> = { literals: [], values: [] }
  literals.forEach((literal, index) => {
    const cut = cutTokens(literal, groups)
    holed.literals.push(...cut.literals)
    holed.values.push(...cut.values, ...values.slice(index, index + 1))
  })
  return holed
}
