import { Stencil, type Raw } from '../markup/stencil'
import type { Interpolated } from '../markup/tokens'
import { interpolatedOf, MARKUP, type Markup } from './markup'
import {
  nodesOf,
  throwIfAnyPromise,
  throwIfPromise,
  sealed,
  argumentError,
} from './validate/values'

const VALUE = 'A value in html``'
const EXPECTED = 'text, an html`` result or an array of them'

function addValue(markup: Interpolated<string | Raw>, value: unknown): void {
  const inner = interpolatedOf(value)
  if (inner) {
    markup.literals[markup.literals.length - 1] += inner.literals[0]
    inner.values.forEach((innerValue, index) => {
      markup.values.push(innerValue)
      markup.literals.push(inner.literals[index + 1])
    })
  } else if (typeof value === 'function' || (typeof value === 'object' && nodesOf(value))) {
    throw argumentError(VALUE, EXPECTED, value)
  } else if (Array.isArray(value)) {
    throwIfAnyPromise(VALUE, EXPECTED, value)
    for (const item of value) addValue(markup, item)
  } else if (value !== null && value !== undefined && value !== false) {
    throwIfPromise(VALUE, EXPECTED, value)
    markup.values.push(String(value))
    markup.literals.push('')
  }
}

/**
 * Makes markup for `wrap` and `replace`. Its values are text, unless they are `html` results.
 *
 * @example
 * Fibrio('@ann').replace(/@(\w+)/g, (_, mat) => html`<a href="/u/${mat[1]}">${mat[0]}</a>`).html
 * // '<a href="/u/ann">@ann</a>'
 */
export function html(literals: TemplateStringsArray, ...values: unknown[]): Markup {
  if (!Array.isArray(literals) || !('raw' in literals)) {
    throw new TypeError('html is a template tag: write html`<b>${text}</b>`, not html(string)')
  }
  const markup: Interpolated<string | Raw> = { literals: [''], values: [] }
  literals.forEach((literal, index) => {
    markup.literals[markup.literals.length - 1] += literal ?? literals.raw[index]
    if (index < values.length) addValue(markup, values[index])
  })
  // A value in an unsafe place is refused here, where the stack shows the line at fault.
  Stencil.parse(markup, undefined, { xml: false })
  return sealed({ [MARKUP]: markup })
}

/**
 * Takes a string of markup that you trust, for wherever an `html` result goes. It is not sanitized,
 * and takes no tokens. Its unclosed elements are closed, and its stray end tags dropped.
 *
 * @example
 * Fibrio('$x$').replace(/\$(.+?)\$/g, (_, mat) => html.raw(katex.renderToString(mat[1]))).html
 */
html.raw = function raw(markup: string): Markup {
  if (typeof markup !== 'string')
    throw argumentError('The markup of html.raw()', 'a string', markup)
  const interpolated: Interpolated<string | Raw> = { literals: ['', ''], values: [{ raw: markup }] }
  return sealed({ [MARKUP]: interpolated })
}
