// Puts together what one action searches, from the keys that narrow it.
import { splitAtCode } from '../../document/template/syntax'
import type { Context } from '../read/contexts'
import { StandIns, withKept } from '../transform/keep/collector'
import { Languages } from '../exclude/languages'
import type { Reader, View } from '../read/reader'
import { withExcepted, type Rules } from '../read/rules'
import type { AttributeContext } from '../read/attributes'
import type { PreparedAction } from '../prepared-action'
import { Excepted, type Sieve } from './excepted'
import type { Hit } from './match'
import type { Range } from '../../document/ranges'

export interface Sources {
  readonly contexts: readonly Context[]
  readonly values: readonly AttributeContext[]
  /** Undefined if all of each context is searched. */
  readonly sieve?: Sieve
}

/** Has some of what the rules leave out read after all, and says which matches there count. */
export interface Reprieve {
  revealIn(rules: Rules): Rules
  allows(hit: Hit): boolean
}

/** The view's scope has already been narrowed by `within`. */
export function sourcesOf(
  reader: Reader,
  step: PreparedAction,
  { rules, scope, gaps }: View,
  reprieve?: Reprieve,
): Sources {
  const { exceptElements, exceptText, keepElements, keepText, lang, attributes } = step
  const { xml, mayHaveCode } = reader.page.source
  const keeps = keepElements || keepText || (mayHaveCode && step.transform)
  const standIns = keeps ? new StandIns() : undefined
  const view = {
    rules: keepElements ? withKept(rules, keepElements, xml) : rules,
    scope,
    gaps,
  }
  // The span of a RegExp may run across the elements that are left out, so it is found with them in.
  let wider: readonly Context[] = []
  if ((exceptText || keepText) && (exceptElements || lang)) {
    wider = standIns ? reader.withKeptText(view, standIns).contexts : reader.contexts(view)
  }
  const excepted = exceptText && new Excepted(exceptText, wider)
  const languages = lang && new Languages(lang, xml)
  if (exceptElements) view.rules = withExcepted(view.rules, exceptElements, xml)
  if (reprieve) view.rules = reprieve.revealIn(view.rules)
  if (languages) view.rules = languages.parting(view.rules)

  let read: Sources
  if (standIns) read = reader.withKeptText(view, standIns, attributes)
  else if (attributes) read = reader.contextsAndValues(view, attributes)
  else read = { contexts: reader.contexts(view, excepted ? undefined : step.matcher), values: [] }

  const { contexts, values } = keepText ? withSpans(read, new Excepted(keepText, wider)) : read
  const sieve = languages ? inLanguages(languages, excepted) : excepted
  const hasCode = step.matcher && values.some(({ protectedRanges: kept }) => kept)
  return { contexts, values, sieve: hasCode ? aroundCode(sieve) : sieve }
}

/** Keeps, too, all that `spans` would leave out. */
function withSpans({ contexts, values }: Sources, spans: Excepted): Sources {
  const add = <Kind extends Context>(context: Kind): Kind => {
    const found = spans.spansOf(context)
    return found.length > 0
      ? { ...context, protectedRanges: merged([...(context.protectedRanges ?? []), ...found]) }
      : context
  }
  return { contexts: contexts.map(add), values: values.map(add) }
}

/** Spans that only touch stay apart, since text can go between them. */
function merged(spans: readonly Range[]): Range[] {
  const all: Range[] = []
  for (const [start, end] of [...spans].sort((a, b) => a[0] - b[0])) {
    const last = all.at(-1)
    if (last && start < last[1]) all[all.length - 1] = [last[0], Math.max(last[1], end)]
    else all.push([start, end])
  }
  return all
}

function inLanguages(languages: Languages, excepted: Sieve | undefined): Sieve {
  return {
    stretchesOf: (context) =>
      languages.include(context)
        ? (excepted?.stretchesOf(context) ?? [[0, context.text.length]])
        : [],
  }
}

/** Leaves out the template code in attribute values, which is all that a pattern's contexts keep. */
function aroundCode(sieve: Sieve | undefined): Sieve {
  return {
    stretchesOf: (context) =>
      (sieve?.stretchesOf(context) ?? [[0, context.text.length]]).flatMap(([start, end]) => {
        const code = (context.protectedRanges ?? []).filter(
          ([from, to]) => from < end && to > start,
        )
        return splitAtCode(start, end, code).flatMap(([from, to, isCode]): Range[] =>
          isCode ? [] : [[from, to]],
        )
      }),
  }
}
