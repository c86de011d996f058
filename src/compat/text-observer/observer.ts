import { checkBoolean, nodesOf, refusePromise, argumentError } from '../../api/validate/values'
import type { Nodes } from '../../api/validate/content'
import { isXmlSelection } from '../../api/input'
import { Page } from '../../document/page'
import { checkOptions, type PerformanceOptions } from './options'
import { Sweep } from './sweep'

export type { PerformanceOptions }

/**
 * Puts the text of a cheerio tree through a callback, and on each `flush()` the text that is new.
 *
 * @example
 * const $ = load('<p>What the <b>he</b>ck</p>', null, false)
 * const observer = new TextObserver((text) => text.replaceAll('heck', 'h*ck'), $)
 * $('p').append(', heck')
 * observer.flush()
 * $.html() // '<p>What the <b>h*</b>ck, h*ck</p>'
 */
export class TextObserver {
  private readonly callback: (text: string) => string
  private readonly page: Page
  private readonly options: PerformanceOptions
  /** Marks text that has been through the callback. */
  private readonly passed = Symbol('passed')
  /** Marks text that the caller chose to let by. A new symbol makes all of that count again. */
  private ignored = Symbol('ignored')
  /** The results of a run that failed, kept for the next so that no text is asked about twice. */
  private readonly unused = new Map<string, string[]>()
  private isConnected = true
  private isRunning = false

  constructor(
    callback: (text: string) => string,
    target: Nodes | { root(): Nodes },
    processExisting: boolean = true,
    performanceOptions?: PerformanceOptions,
  ) {
    if (typeof callback !== 'function') throw argumentError('The callback', 'a function', callback)
    const nodes = nodesOf(target)
    if (!nodes) throw argumentError('The target', 'a cheerio root, selection or node', target)
    this.callback = callback
    this.page = Page.adopt(nodes, isXmlSelection(target))
    this.options = checkOptions(performanceOptions)
    if (checkBoolean('processExisting', processExisting)) this.process()
    else this.ignore()
  }

  /** Takes in what was added or changed since the last time. Does nothing while disconnected. */
  flush(): void {
    if (this.isConnected) this.process()
  }

  /** Stops observing, after a last `flush()` unless `flush` is false. */
  disconnect(flush: boolean = true): void {
    if (checkBoolean('flush', flush)) this.flush()
    this.isConnected = false
  }

  /** Observes again. With `reprocess`, takes in all text that the callback has not yet had. */
  reconnect(reprocess: boolean = true): void {
    checkBoolean('reprocess', reprocess)
    if (this.isConnected) return
    if (reprocess) {
      this.ignored = Symbol('ignored')
      this.process()
    } else this.ignore()
    this.isConnected = true
  }

  private sweep(): Sweep {
    if (this.isRunning) throw new TypeError('A callback cannot flush or reconnect its own observer')
    return new Sweep(this.page, this.options, [this.passed, this.ignored])
  }

  private ignore(): void {
    this.sweep().mark(this.ignored)
  }

  private process(): void {
    const { unused } = this
    const sweep = this.sweep()
    const results: [string, string][] = []
    this.isRunning = true
    try {
      sweep.rewrite((text) => {
        const result = unused.get(text)?.pop() ?? this.call(text)
        results.push([text, result])
        return result
      })
    } catch (error) {
      for (const [text, result] of results.reverse()) {
        if (!unused.has(text)) unused.set(text, [])
        unused.get(text)!.push(result)
      }
      throw error
    } finally {
      this.isRunning = false
    }
    unused.clear()
    sweep.mark(this.passed)
  }

  private call(text: string): string {
    const { callback } = this
    const result: unknown = callback(text)
    if (typeof result === 'string') return result
    refusePromise("The callback's result", 'a string', result)
    throw argumentError("The callback's result", 'a string', result)
  }
}

export default TextObserver
