import type { AnyNode } from 'domhandler'
import type { Groups } from '../patterns/matcher'
import { describeMarkup, parseTemplate, templateOfNodes } from './parse-template'
import type { Template } from './template'
import { cutTokens, type Holed, type Matched, type Token } from './tokens'

const NO_VALUES: readonly string[] = []

/** Markup that is ready for use: a template, and what goes into its holes. */
export class Stencil {
  readonly template: Template
  private readonly holes: readonly (string | Token)[]
  private readonly description: string

  private constructor(template: Template, holes: readonly (string | Token)[], description: string) {
    this.template = template
    this.holes = holes
    this.description = description
  }

  /** With `groups`, the literals take tokens, which are cut out before they are parsed. */
  static parse(markup: Holed<string>, groups: Groups | undefined, xml: boolean): Stencil {
    const { literals, values } = groups ? withTokens(markup, groups) : markup
    return new Stencil(parseTemplate(literals, xml), values, describeMarkup(markup.literals))
  }

  static ofNodes(nodes: readonly AnyNode[]): Stencil {
    return new Stencil(templateOfNodes(nodes), NO_VALUES, 'node')
  }

  asWrapper(xml: boolean): Stencil {
    const { template, holes, description } = this
    return new Stencil(template.asWrapper(description, xml), holes, description)
  }

  /** The same template with other values. */
  with(values: readonly string[]): Stencil {
    return new Stencil(this.template, values, this.description)
  }

  valuesFor(matched: Matched): readonly string[] {
    if (this.holes.length === 0) return NO_VALUES
    return this.holes.map((hole) => (typeof hole === 'string' ? hole : hole(matched)))
  }
}

function withTokens({ literals, values }: Holed<string>, groups: Groups): Holed<string | Token> {
  const holed: Holed<string | Token> = { literals: [], values: [] }
  literals.forEach((literal, index) => {
    const cut = cutTokens(literal, groups)
    holed.literals.push(...cut.literals)
    holed.values.push(...cut.values, ...values.slice(index, index + 1))
  })
  return holed
}
