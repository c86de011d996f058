import type { AnyNode } from 'domhandler'
import { withinTest } from '../../document/tree/traverse'
import { nodeRangesOfHit, type Hit } from '../../engine/match/match'
import type { Context } from '../../engine/read/contexts'
import { compileSelectors } from '../../engine/read/selectors/selectors'
import { FORMULAS, type Prose } from '../prose'

const TEX_SIGNS = /[$\\]/

/** Tells whether hits are in formulas. Only the elements around a hit are ever tested. */
export class Formulas {
  private readonly prose: Prose
  private readonly isInRendered: (node: AnyNode | null) => boolean
  /** MathJax and KaTeX look for no TeX in these elements, so `$HOME/$USER` is none there. */
  private readonly isInCode = withinTest(({ name }) => name === 'code' || name === 'pre')
  private lastContext: Context | undefined = undefined
  /** The last context with its code blanked out, or undefined if it cannot hold TeX. */
  private texContext: Context | undefined = undefined

  constructor(prose: Prose, xml: boolean) {
    this.prose = prose
    this.isInRendered = withinTest(compileSelectors(FORMULAS, xml))
  }

  /** Tells whether a hit reaches into a rendered formula, or into TeX source that is yet to be rendered. */
  touches(hit: Hit): boolean {
    if (nodeRangesOfHit(hit).some(({ node }) => this.isInRendered(node.parent))) return true
    if (hit.context !== this.lastContext) {
      this.lastContext = hit.context
      this.texContext = TEX_SIGNS.test(hit.context.text) ? this.withoutCode(hit.context) : undefined
    }
    return this.texContext !== undefined && this.prose.isInTex({ ...hit, context: this.texContext })
  }

  private withoutCode(context: Context): Context {
    let text = ''
    for (const { data, parent } of context.nodes.slice(context.first, context.last + 1)) {
      text += this.isInCode(parent) ? '_'.repeat(data.length) : data
    }
    return { ...context, text }
  }
}
