// Keeps marks out of rendered formulas, and out of TeX source, which MathJax would not find with a tag in it.
import type { AnyNode, Element, Text } from 'domhandler'
import type { Page } from '../../document/page'
import { firstIndex, type Range } from '../../document/ranges'
import { isElement, withinTest } from '../../document/tree/traverse'
import { RegExpRanges } from '../../engine/exclude/regexp-ranges'
import { nodeRangesOfHit, type Hit } from '../../engine/match/match'
import { ContextCollector, type Context, type PlacedContext } from '../../engine/read/contexts'
import type { Rules } from '../../engine/read/rules'
import { compileSelectors } from '../../engine/read/selectors/selectors'
import { lazy } from '../../lazy'
import { regExpMatcher } from '../../patterns/regexp'
import { FORMULAS, TEX } from '../prose'

/** Markdown's math plugins put TeX into a `code` with the last class, and a later step renders it. */
const MARKED_FORMULAS = [...FORMULAS, '.language-math']
const TEX_SIGNS = /[$\\]/
const texMatchers = lazy(() => TEX.map(regExpMatcher))

type NodeTest = (node: AnyNode | null) => boolean

function isLineBreak(node: AnyNode | undefined): boolean {
  return node !== undefined && isElement(node) && node.name === 'br'
}

/** Tells whether hits are in formulas. It looks at nothing until it is asked about a hit. */
export class Formulas {
  private readonly isInMarked: NodeTest
  /** MathJax and KaTeX look for no TeX in these elements, so `$HOME/$USER` is none there. */
  private readonly isInCode = withinTest(({ name }) => name === 'code' || name === 'pre')
  private readonly tex: RegExpRanges
  private lastContext: Context | undefined = undefined
  private lastRanges: readonly Range[] = []

  constructor(page: Page, rules: Rules) {
    this.isInMarked = withinTest(compileSelectors(MARKED_FORMULAS, page.source.xml))
    this.tex = new RegExpRanges(texMatchers(), () => {
      const collector = new TexCollector(rules, this.isInCode)
      for (const root of page.roots) collector.collect(root)
      return collector.contexts
    })
  }

  touches(hit: Hit): boolean {
    const portions = nodeRangesOfHit(hit)
    if (portions.some(({ node }) => this.isInMarked(node.parent))) return true
    if (portions.every(({ node }) => this.isInCode(node.parent))) return false
    const ranges = this.texRangesIn(hit.context)
    const next = ranges[firstIndex(0, ranges.length, (index) => ranges[index][1] > hit.start)]
    return next !== undefined && next[0] < hit.end
  }

  private texRangesIn(context: Context): readonly Range[] {
    if (context === this.lastContext) return this.lastRanges
    const { text, startBoundary, endBoundary } = context as Context & Partial<PlacedContext>
    const mayBeTex = TEX_SIGNS.test(text) || isLineBreak(startBoundary) || isLineBreak(endBoundary)
    this.lastContext = context
    this.lastRanges = mayBeTex ? this.tex.in(context) : []
    return this.lastRanges
  }
}

/** Reads text as MathJax does: a `br` is a line end within a formula, and code is blanked out. */
class TexCollector extends ContextCollector {
  private readonly isInCode: NodeTest

  constructor(rules: Rules, isInCode: NodeTest) {
    const roleOf = rules.prepare()
    super((element) => (isLineBreak(element) ? 0 : roleOf(element)))
    this.isInCode = isInCode
  }

  element(element: Element): void {
    if (isLineBreak(element)) this.currentText += '\n'
  }

  override text(node: Text): void {
    const textBefore = this.currentText
    super.text(node)
    if (TEX_SIGNS.test(node.data) && this.isInCode(node.parent)) {
      this.currentText = textBefore + '_'.repeat(node.data.length)
    }
  }
}
