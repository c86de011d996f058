// Hands a page's text to a translator as segments, and puts the answers back.
import type { Element } from 'domhandler'
import { defineTask, type Task } from '../../api/task'
import { argumentError, asPending } from '../../api/validate/values'
import { isThenable, waitFor, type Coroutine, type MaybePending } from '../../coroutine'
import { FibrioError } from '../../document/errors'
import { isElement, isParent } from '../../document/tree/traverse'
import type { ActionTools } from '../../engine/engine'
import { newHit, type ActionRun, type Hit, type Untyped } from '../../engine/match/match'
import { checkTaskOptions, sharedKeys, type TaskOptions } from '../options'
import { NOT_PROSE } from '../prose'
import { parseAnswer } from './answer'
import { findSegments } from './find-segments'
import { segmentReading } from './layout'
import { planRewrite } from './rewrite'
import { toXml, type Segment } from './segment'

/**
 * The options of `translate()`.
 *
 * @example translate(lookUp, { to: 'de', onMismatch: (error) => console.warn(error.message) })
 */
export interface TranslateOptions extends TaskOptions {
  /** The language of the answers, which becomes the `lang` of the `html` element. */
  to?: string
  /** Takes the error for an answer with wrong placeholders, which is then not thrown. Its segment stays. */
  onMismatch?: (error: FibrioError) => unknown
}

/** An answer that is no string leaves its segment as it is. */
type Answers = readonly (string | null | undefined)[]

type Translator<Data> = (segments: string[], data: Data) => Answers | PromiseLike<Answers>

const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i

/**
 * Translates a page. `fn` gets its distinct segments, such as `Press <g1>Save</g1> or <x2/>`, and gives
 * an answer or `null` for each. The placeholders may move, and all else in an answer is text.
 *
 * @example
 * compile(translate(() => ['<g2>té</g2> <g1>verde</g1>']))('<a href=/g>green</a> <b>tea</b>')
 * // '<b>té</b> <a href=/g>verde</a>'
 */
export function translate<Data = Untyped>(
  fn: Translator<Data>,
  options: TranslateOptions = {},
): Task {
  if (typeof fn !== 'function') {
    throw argumentError('The first argument of translate()', 'a function', fn)
  }
  checkTaskOptions('translate', options, ['to', 'onMismatch'])
  const { to, onMismatch } = options
  if (to !== undefined && (typeof to !== 'string' || !LANGUAGE_TAG.test(to))) {
    throw argumentError('to', 'a language tag such as "de" or "pt-BR"', to)
  }
  if (onMismatch !== undefined && typeof onMismatch !== 'function') {
    throw argumentError('onMismatch', 'a function', onMismatch)
  }
  function* perform(tools: ActionTools): Coroutine<number> {
    const count = yield* translatePage(tools, fn, onMismatch)
    if (to !== undefined) planLanguage(tools, to)
    return count
  }
  return defineTask('translate', [fn, options], ({ xml }) => [
    { keys: sharedKeys(options, NOT_PROSE), reading: segmentReading(xml), hooks: { perform } },
  ])
}

/** Plans the edits of a page, and gives the number of places that they change. */
function* translatePage<Data>(
  tools: ActionTools,
  fn: Translator<Data>,
  onMismatch: TranslateOptions['onMismatch'],
): Coroutine<number> {
  const { run, editor, report } = tools
  const segments = findSegments(tools)
  if (segments.length === 0) return 0
  const distinct = [...new Set(segments.map(({ xml }) => xml))]
  // The function gets a copy, since it may use up its list in batches.
  const result = fn([...distinct], run.data as Data)
  const answers = yield* waitFor(checkAnswers(result, distinct.length), run.allowsPromises)
  const answerTo = new Map(distinct.map((xml, index) => [xml, answers[index]]))

  const reported = new Set<string>()
  let count = 0
  for (const segment of segments) {
    const answer = answerTo.get(segment.xml) ?? segment.xml
    if (answer === segment.xml) continue
    const parsed = parseAnswer(answer, segment, run.page.source.xml)
    if ('tokens' in parsed) {
      // An answer may differ only in how it is written, as `&#39;` does from `'`.
      if (toXml(parsed.tokens) === segment.xml) continue
      report(hitOf(segment))
      planRewrite(editor, segment, parsed.tokens)
      count++
    } else if (!reported.has(segment.xml)) {
      reported.add(segment.xml)
      const error = mismatchError(parsed.fault, segment, answer, run)
      if (!onMismatch) throw error
      const handled = onMismatch(error)
      if (!isThenable(handled)) continue
      const pending = asPending('The result of onMismatch', 'no promise', handled, () => undefined)
      yield* waitFor(pending, run.allowsPromises)
    }
  }
  return count
}

function checkAnswers(result: unknown, length: number): MaybePending<Answers> {
  const what = "The result of translate()'s function"
  if (!Array.isArray(result)) {
    return asPending(what, 'an array', result, (value) => checkAnswers(value, length))
  }
  if (result.some(isThenable)) {
    // Nobody will wait for these promises, and one that rejects would end the process.
    void Promise.allSettled(result)
    throw new TypeError(`${what} must not hold promises; return Promise.all() of the list`)
  }
  if (result.length !== length) {
    throw new TypeError(
      `${what} must have one answer for each segment, but has ${result.length} for ${length}`,
    )
  }
  const wrong = result.findIndex((answer) => typeof (answer ?? '') !== 'string')
  if (wrong < 0) return result
  throw argumentError(
    `Answer ${wrong} of translate()'s function`,
    'a string or null',
    result[wrong],
  )
}

/** Gives a hit for the first text of a segment, which stands for the segment in lists and errors. */
function hitOf({ firstText: { node, start } }: Segment): Hit {
  const text = node.data
  const context = { text, nodes: [node], starts: [0], first: 0, last: 0 }
  const end = Math.max(start, text.trimEnd().length)
  const found = Object.assign<[string], { index: number }>([text.slice(start, end)], {
    index: start,
  })
  return newHit(context, found, text, start, end)
}

function mismatchError(
  fault: string,
  segment: Segment,
  answer: string,
  run: ActionRun,
): FibrioError {
  const location = run.locate(hitOf(segment))
  const where = location ? ` on line ${location.line}` : ''
  return new FibrioError(
    'PLACEHOLDERS',
    `In the answer to the segment${where}, ${fault}. To keep such a segment and go on, give onMismatch` +
      `\n  segment: ${segment.xml}\n  answer:  ${answer}`,
  )
}

/** Plans to set the language of the `html` element, if the page has one. */
function planLanguage({ run, editor }: ActionTools, language: string): void {
  const { roots, source } = run.page
  const html = roots
    .flatMap((root) => (isParent(root) ? [root, ...root.children] : []))
    .find((node): node is Element => isElement(node) && node.name === 'html')
  if (!html) return
  for (const name of 'xml:lang' in html.attribs ? ['lang', 'xml:lang'] : ['lang']) {
    const old = html.attribs[name] ?? ''
    // A template that works out its own language keeps that code.
    if (old === language || source.template?.find(old).length) continue
    editor.afterwards((journal) => journal.setAttribute(html, name, language))
  }
}
