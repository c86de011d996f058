import type { AnyNode } from 'domhandler'
import type { Reading } from '../../api/sets'
import { defineTask, type Task, type TaskAction } from '../../api/task'
import { argumentError, asPending, checkBoolean, isRegExp } from '../../api/validate/values'
import type { MaybePending } from '../../coroutine'
import type { ProtectingAction } from '../../engine/exclude/excluded-text'
import { Languages } from '../../engine/exclude/languages'
import type { Untyped } from '../../engine/match/match'
import type { Context } from '../../engine/read/contexts'
import { checkTaskOptions, sharedKeys, type TaskOptions } from '../options'
import { CODE, FORMULAS, proseReading } from '../prose'
import { feedDataTest, visibleReading } from '../visible-text'
import { blockOf, inheritedLanguage, withOnlyProseOpen } from './blocks'
import { withoutWidow } from './widows'

/**
 * The options of `typography()`.
 *
 * @example typography(null, { widows: true, within: 'article' })
 */
export interface TypographyOptions extends TaskOptions {
  /** Joins the last two words of each paragraph, heading and list item with a no-break space. */
  widows?: boolean
}

/** These blocks of code are no part of any sentence. */
const CODE_BLOCKS = ['pre', 'dt.sig']
/** The function sees these in their sentence, and cannot change them. */
const KEPT = [
  ...CODE.filter((selector) => !CODE_BLOCKS.includes(selector)),
  ...FORMULAS,
  'br, img, svg, math, video, audio, canvas, object, iframe, embed, input, select, textarea, button',
]
/** A reader sees nothing of these, so a sentence goes on after them. */
const UNSEEN = ['script', 'style']

/**
 * Puts each block of prose through a function. `lang` is the block's language, if the page gives one.
 * The function sees code, formulas, addresses, images and inline text in another language, but
 * cannot change them. With `widows`, it may be `null`.
 *
 * @example
 * compile(typography((text) => text.replaceAll('...', '…')))('Wait... <code>a...b</code>')
 * // 'Wait… <code>a...b</code>'
 */
export function typography<Data = Untyped>(
  fn: ((text: string, lang: string | undefined, data: Data) => string | PromiseLike<string>) | null,
  options: TypographyOptions = {},
): Task {
  checkTaskOptions('typography', options, ['widows'])
  const widows = checkBoolean('widows', options.widows)
  if (typeof fn !== 'function' && !(fn === null && widows)) {
    const expected = 'a function, or null with widows: true'
    throw argumentError('The first argument of typography()', expected, fn)
  }
  return defineTask('typography', [fn, options], ({ xml }) => {
    const actions: TaskAction[] = []
    if (fn) {
      const rewrite: Rewrite = (text, block, _context, data) =>
        checkResult(fn(text, inheritedLanguage(block, xml), data as Data))
      const protect = (context: Context): Context => withOnlyProseOpen(context, xml)
      actions.push(blockAction(options, xml, rewrite, [], protect))
    }
    if (widows) {
      // The last words are those of the whole block, so a RegExp of `except` must not cut its text.
      const except = [options.except ?? []].flat()
      const selectors = except.filter((item) => !isRegExp(item))
      const rewrite: Rewrite = (_text, block, context) => withoutWidow(context, block)
      actions.push(
        blockAction({ ...options, except: selectors }, xml, rewrite, except.filter(isRegExp)),
      )
    }
    return actions
  })
}

type Rewrite = (
  text: string,
  block: AnyNode,
  context: Context,
  data: unknown,
) => MaybePending<string>

function blockAction(
  options: TaskOptions,
  xml: boolean,
  rewrite: Rewrite,
  keptText: readonly RegExp[],
  protect?: ProtectingAction['protect'],
): TaskAction {
  const ranges = options.lang && [options.lang].flat().map((range) => range.toLowerCase())
  const hooks: Partial<ProtectingAction> = {
    // The action's own `lang` would cut a sentence at a word in another language.
    lang: undefined,
    transform(text, data, context) {
      const block = blockOf(context, xml)
      if (!block || (ranges && !new Languages(ranges, xml).includes(block))) return text
      if (xml && feedDataTest()(context.nodes[context.first])) return text
      return rewrite(text, block, context, data)
    },
    protect,
  }
  // `keep` is valid only beside a transform. The hook takes its place, since it needs the context.
  const keys = {
    ...sharedKeys(options, CODE_BLOCKS),
    keep: [...KEPT, ...keptText],
    transform: String,
  }
  return { keys, reading: sentenceReading(xml), hooks }
}

function sentenceReading(xml: boolean): Reading {
  const { avoided } = proseReading()
  // In XML, each element of a feed has to be a block of its own.
  const { boundaries } = xml ? visibleReading(xml) : proseReading()
  return { avoided, boundaries: boundaries.filter((name) => !UNSEEN.includes(name)) }
}

function checkResult(result: unknown): MaybePending<string> {
  if (typeof result === 'string') return result
  return asPending("The result of typography()'s function", 'a string', result, checkResult)
}
