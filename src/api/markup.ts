// What the `html` tag gives. The tag itself is in html.ts, so that a bundle can leave it out.
import type { Raw } from '../markup/stencil'
import type { Interpolated } from '../markup/tokens'

// The symbol is from the global registry, since a config file may load another copy of this package.
export const MARKUP: unique symbol = Symbol.for('fibrio-ts.html')

/**
 * Markup made by the `html` tag.
 *
 * @example const badge: Markup = html`<span class="badge">${label}</span>`
 */
export interface Markup {
  readonly [MARKUP]: unknown
}

/** Gives the literals and values of an `html` result, and undefined for any other value. */
export function interpolatedOf(value: unknown): Interpolated<string | Raw> | undefined {
  return (value as Partial<Markup> | null | undefined)?.[MARKUP] as
    Interpolated<string | Raw> | undefined
}
