// `redact` searches a page several times, since no one reading shows all of its text, and then checks it.
import type { Reading } from '../../api/sets'
import { defineTask, type Task, type TaskAction } from '../../api/task'
import { argumentError } from '../../api/validate/values'
import type { Page } from '../../document/page'
import { allComments, commentsAsText } from '../../engine/embedded/comments'
import type { ContentFormat } from '../../engine/embedded/embedded-text'
import { feedHtml } from '../../engine/embedded/feeds'
import { jsonScripts } from '../../engine/embedded/json'
import type { HitFilter } from '../../engine/match/match'
import { EVERY_ATTRIBUTE, type AttributeTest } from '../../engine/read/attributes'
import { BOUNDARIES, NON_TEXT } from '../../engine/read/default-sets'
import { checkTaskOptions, sharedKeys, type MatchingTaskOptions } from '../options'
import { proseReading } from '../prose'
import { emailPattern } from './emails'
import { BREAKING_ELEMENTS, breaksAsText } from './line-breaks'
import { searchesFor } from './patterns'
import { Redaction } from './redaction'
import { SecretFinder } from './secrets'

/**
 * The options of `redact()`.
 *
 * @example redact(redact.emails, { replace: '(address withheld)', except: 'footer' })
 */
export interface RedactOptions extends MatchingTaskOptions {
  /** The text that takes the place of each match. It has no `$` tokens. The default is `[redacted]`. */
  replace?: string
}

interface Redact {
  (find: string | RegExp | readonly (string | RegExp)[], options?: RedactOptions): Task
  /**
   * A pattern for e-mail addresses in any script. It passes over file names such as `logo@2x.png`.
   *
   * @example compile(redact(redact.emails))('Write to shop@tea.example.') // 'Write to [redacted].'
   */
  readonly emails: RegExp
}

/**
 * Replaces what must not be published, wherever it stands: in text, attributes, URLs, comments, scripts
 * and styles, encoded or not. Strings match in any case. If a match cannot be removed, as in a tag name,
 * the run throws a `FibrioError`.
 *
 * @example
 * compile(redact('Jo Doe'))('<a href="/?q=jo+doe">Jo <b>Doe</b></a>')
 * // '<a href="/?q=[redacted]">[redacted]<b></b></a>'
 */
export const redact = /* @__PURE__ */ Object.defineProperty(makeTask, 'emails', {
  get: () => new RegExp(emailPattern()),
}) as Redact

function makeTask(find: unknown, options: RedactOptions = {}): Task {
  const searches = searchesFor(find)
  checkTaskOptions('redact', options, ['replace', 'when'])
  const { replace = '[redacted]', when } = options
  if (typeof replace !== 'string') throw argumentError('replace', 'a string', replace)
  const keys = sharedKeys(options, [])

  return defineTask('redact', [find, options], ({ xml }) => {
    const matcher = new SecretFinder(searches, replace, false).matcher()
    const redactions = new WeakMap<Page, Redaction>()
    const edits = searchesOfPage(xml).map(({ reading, attributes }, index): TaskAction => {
      return {
        // The filter gives each hit its new text, in the place of this `replace`.
        keys: { ...keys, replace: '', mode: 'first' },
        reading,
        hooks: {
          matcher,
          attributes,
          filterFor(run, view): HitFilter {
            if (index === 0) redactions.set(run.page, new Redaction(searches, replace, !!when))
            return redactions.get(run.page)!.editingFilter(run, view, attributes)
          },
        },
      }
    })
    const verify: TaskAction = {
      keys,
      reading: { avoided: [], boundaries: [], formats: () => [] },
      hooks: { perform: (tools) => redactions.get(tools.run.page)!.verify(tools) },
    }
    return [...edits, verify]
  })
}

/** XML does not say which elements are inline, so only these, which are in HTML, are taken to be. */
const XML_FIELDS =
  ':not(a, abbr, b, bdi, bdo, br, cite, code, del, dfn, em, font, i, img, ins, kbd, mark, q, ruby, s, samp, small, span, strong, sub, sup, time, tspan, u, var, wbr)'

/** Lists the searches in their order. Each reads the page in its own way. */
function searchesOfPage(xml: boolean): { reading: Reading; attributes?: AttributeTest }[] {
  // SVG's `text` elements each have a position of their own.
  const boundaries = [...BOUNDARIES, 'text'].filter((name) => !BREAKING_ELEMENTS.includes(name))
  const readingOf = (avoided: readonly string[], formats: readonly ContentFormat[]): Reading => ({
    avoided,
    boundaries: boundaries.filter((name) => !avoided.includes(name)),
    formats: () => [...(xml ? [feedHtml] : []), breaksAsText, ...formats],
  })
  const steppedOver = [...proseReading(NON_TEXT).avoided, 'script', 'style', 'template']
  const asRead = readingOf(steppedOver, [])
  const byField = { ...asRead, boundaries: [...asRead.boundaries, XML_FIELDS] }
  return [
    // Fields come first, so that an address in `<email>` does not run on into the `<city>` beside it.
    ...(xml ? [{ reading: byField }] : []),
    // A reader's words go on across comments, scripts, ruby readings and page-break markers.
    { reading: asRead },
    // This search enters all of those.
    { reading: readingOf([], [allComments, jsonScripts]), attributes: EVERY_ATTRIBUTE },
    // Parsing hides some text, such as the would-be tag in `<!-- Jo <jo@tea.example> -->`.
    { reading: readingOf([], [commentsAsText]) },
  ]
}
