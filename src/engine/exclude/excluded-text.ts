// The one place that knows which text an action must leave alone.
//
// Excluded text is not searched. It is what `except` names, text in a language that `lang` does not
// name, and template code. Protected text is shown to a transform, which cannot change it. It is
// what `keep` names, and again template code.
//
// Elements are left out while the tree is read, through the rules of the walk. Everything else is a
// range of a context. Those ranges are worked out only when they are asked for, and contexts may be
// asked about in any order, so a caller can search first and ask only about its candidates.
import type { AnyNode } from 'domhandler'
import { gapsBetween, mergeOverlapping, type Range } from '../../document/ranges'
import type { PreparedAction } from '../prepared-action'
import {
  AttributeCollector,
  isAttributeContext,
  readCandidateAttributes,
  type AttributeContext,
} from '../read/attributes'
import { finalSearch } from '../read/candidates'
import { ContextCollector, type Context } from '../read/contexts'
import type { PlainText } from '../read/plain/plain-text'
import type { Reader, View } from '../read/reader'
import { avoidedTest, EXCEPTED, withSelectors, type Rules } from '../read/rules'
import { Placeholders, ProtectedCollector, withProtected } from '../transform/keep/collector'
import { Languages } from './languages'
import { ExcludedPlainText } from './plain-text'
import { RegExpRanges } from './regexp-ranges'

/** The text of a page that one action reads. */
export interface Searchable {
  readonly contexts: readonly Context[]
  readonly attributes: readonly AttributeContext[]
  /** Is asked which ranges of each context to skip. Without it, all of the text is searched. */
  readonly excluded?: ExcludedText
}

/** Lets an action read some elements that its rules leave out. `idempotent` needs that. */
export interface Revealer {
  revealIn(rules: Rules): Rules
}

/** The hook of a task whose transform must spare text that no selector or RegExp can name. */
export interface ProtectingAction extends PreparedAction {
  /** Gives the context with more protected text. It is asked only once the transform has changed it. */
  readonly protect?: (context: Context) => Context
}

export class ExcludedText {
  private readonly action: ProtectingAction
  private readonly reader: Reader
  private readonly view: View
  private readonly revealer: Revealer | undefined
  private readonly xml: boolean
  private readonly languages: Languages | undefined
  private readonly exceptRanges: RegExpRanges | undefined
  private readonly keepRanges: RegExpRanges | undefined
  /** This is set only for a transform that can meet protected text. */
  private readonly placeholders: Placeholders | undefined

  /** The scope of `view` has already been narrowed by the action's `within`. */
  constructor(action: PreparedAction, reader: Reader, view: View, revealer: Revealer | undefined) {
    const { exceptElements, exceptText, keepElements, keepText, lang, transform } = action
    const { xml, mayHaveTemplateCode: mayHaveCode } = reader.page.source
    this.action = action
    this.reader = reader
    this.view = view
    this.revealer = revealer
    this.xml = xml
    this.languages = lang && new Languages(lang, xml)
    const hasProtectedText = keepElements || keepText || (transform && mayHaveCode)
    this.placeholders = hasProtectedText ? new Placeholders() : undefined

    // What a RegExp matches may run across an excluded element, as a URL does across a `code` in it.
    // So the RegExps search the contexts as they would be if no element were excluded.
    let uncut: readonly Context[] | undefined
    const readUncut = (): readonly Context[] =>
      exceptElements || lang ? (uncut ??= this.readUncutContexts()) : []
    this.exceptRanges = exceptText && new RegExpRanges(exceptText, readUncut)
    this.keepRanges = keepText && new RegExpRanges(keepText, readUncut)
  }

  /** Reads the contexts and attribute values of the action, without the excluded elements. */
  readContexts(): Searchable {
    const { reader, placeholders } = this
    const { attributes, matcher } = this.action
    const { source } = reader.page
    let rules = this.withoutExceptedElements(this.rulesWithProtected)
    if (this.languages) rules = this.languages.splittingContexts(rules)
    const view = { ...this.view, rules }
    if (!placeholders && (!attributes || matcher?.needles)) {
      const mayCutAnywhere = this.exceptRanges !== undefined
      const contexts = reader.contexts(view, matcher && { matcher, mayCutAnywhere })
      const values = attributes
        ? readCandidateAttributes(
            reader.resolve(view),
            contexts,
            attributes,
            matcher!.needles!,
            source,
          )
        : []
      return { contexts, attributes: values, excluded: this }
    }
    const collector = reader.collect(view, (roleOf) =>
      placeholders
        ? new ProtectedCollector(roleOf, attributes, placeholders, source)
        : new AttributeCollector(roleOf, attributes!, source),
    )
    return { contexts: collector.contexts, attributes: collector.attributes, excluded: this }
  }

  /** Gives the ranges of a context that may be searched, or undefined if all of it may be. */
  allowedRangesIn(context: Context): readonly Range[] | undefined {
    if (this.languages && !this.languages.includes(elementOf(context))) return []
    // A pattern's context has protected ranges only if it is an attribute with template code in it.
    const code = this.action.matcher && context.protectedRanges
    const excepted = this.exceptRanges?.in(context)
    if (!code && !excepted) return undefined
    const excluded = code ? mergeOverlapping([...code, ...(excepted ?? [])]) : excepted!
    return gapsBetween(excluded, context.text.length)
  }

  /** Gives the context with all its protected ranges: those of elements and code, and of RegExps. */
  withProtectedRanges(context: Context): Context {
    context = this.action.protect?.(context) ?? context
    const matched = this.keepRanges?.in(context)
    if (!matched || matched.length === 0) return context
    const protectedRanges = mergeOverlapping([...(context.protectedRanges ?? []), ...matched])
    return { ...context, protectedRanges }
  }

  /** Gives what is excluded of the plain text, or undefined if the action excludes nothing. */
  inPlainText(plain: PlainText): ExcludedPlainText | undefined {
    const { languages } = this
    const { exceptElements, exceptText } = this.action
    if (!exceptElements && !exceptText && !languages) return undefined
    const isInExcepted = avoidedTest(this.withoutExceptedElements(this.view.rules).prepare())
    const excludesTextIn = (parent: AnyNode | null): boolean =>
      isInExcepted(parent) || languages?.includes(parent) === false
    return new ExcludedPlainText(plain, excludesTextIn, exceptText ?? [])
  }

  private get rulesWithProtected(): Rules {
    const { keepElements } = this.action
    return keepElements ? withProtected(this.view.rules, keepElements, this.xml) : this.view.rules
  }

  private withoutExceptedElements(rules: Rules): Rules {
    const { exceptElements } = this.action
    if (exceptElements) rules = withSelectors(rules, exceptElements, EXCEPTED, this.xml)
    return this.revealer?.revealIn(rules) ?? rules
  }

  private readUncutContexts(): readonly Context[] {
    const { reader, placeholders } = this
    const { matcher } = this.action
    const view = { ...this.view, rules: this.rulesWithProtected }
    // The ranges matter only where there may be a match.
    const search = matcher && finalSearch({ matcher, mayCutAnywhere: true })
    const collector = reader.collect(view, (roleOf) =>
      placeholders
        ? new ProtectedCollector(roleOf, undefined, placeholders, reader.page.source)
        : new ContextCollector(roleOf, search),
    )
    return collector.contexts
  }
}

/** Gives the element that a context's text is in, or that has it as an attribute. */
function elementOf(context: Context): AnyNode | null {
  return isAttributeContext(context) ? context.element : context.nodes[context.first].parent
}
