// Edits HTML that Vue's compiler will read, and not a browser. That is what VitePress makes of a page.
import type { Element } from 'domhandler'
import type { Runner } from '../api/runner'
import { UnexpectedPromiseError } from '../api/validate/values'
import { checkSize } from '../document/limits'
import { Page } from '../document/page'
import { Tokenizer } from '../document/parse/tokenizer'
import { VueTreeBuilder } from '../document/parse/vue-tree-builder'
import { Source } from '../document/source'
import { BOUNDARY, HARD_BOUNDARY, withHostElements } from '../engine/read/rules'

/** Runs the actions on a Vue template, and gives the edited one. No callback may return a promise. */
export function runOnVueTemplate(runner: Runner, html: string, data: unknown): string {
  const { limits, template, sets } = runner.settings
  checkSize(html, limits)
  const source = new Source(html, false)
  if (template) source.readAsTemplate(template)
  const builder = new VueTreeBuilder(source, limits.depth)
  new Tokenizer(source, builder).scan()
  const page = Page.of(source, builder.stack.finish())

  const isBoundary = (element: Element): boolean => builder.boundaries.has(element)
  const rules = withHostElements(sets.rules, isBoundary, BOUNDARY | HARD_BOUNDARY)
  const result = runner.runOnTree(page, rules, data)
  if (result instanceof Promise) {
    // The error below is the one to report, whatever becomes of the promise.
    result.catch(() => {})
    throw new UnexpectedPromiseError('A callback returned a promise')
  }
  return page.html
}
