// The API of the TextObserver library, for cheerio trees.
import { checkBoolean, nodesOf, throwIfPromise, argumentError } from '../../api/validate/values'
import type { Nodes } from '../../api/validate/content'
import { isXmlSelection } from '../../api/input'
import { Page } from '../../document/page'
import { checkOptions, type PerformanceOptions } from './options'
import { TreeScan } from './scan'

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
  /** The key that marks text which has been through the callback. */
  private readonly processedKey = Symbol('processed')
  /**
   * The key that marks text which the caller chose to skip. Replacing the symbol makes all of that
   * text new again.
   */
  private ignoredKey = Symbol('ignored')
  /**
   * The callback's results from a pass that failed, by the text that it was given. The next pass
   * uses them, so that the callback gets no text twice.
   */
  private readonly unusedResults = new Map<string, string[]>()
  private isConnected = true
  private isRunning = false

  /**
   * Starts observing `target`. Unless `processExisting` is false, the text that is already there
   * goes through the callback at once.
   *
   * @example
   * const observer = new TextObserver((text) => text.toUpperCase(), $('main'), false)
   */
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

  /**
   * Puts the text that was added or changed since the last time through the callback. It does
   * nothing while the observer is disconnected.
   *
   * @example
   * $('p').append(' More text.')
   * observer.flush()
   */
  flush(): void {
    if (this.isConnected) this.process()
  }

  /**
   * Stops observing, after a last `flush()` unless `flush` is false.
   *
   * @example
   * observer.disconnect(false)
   */
  disconnect(flush: boolean = true): void {
    if (checkBoolean('flush', flush)) this.flush()
    this.isConnected = false
  }

  /**
   * Starts observing again. Unless `reprocess` is false, the callback gets all the text that it has
   * not had yet.
   *
   * @example
   * observer.disconnect()
   * $('p').append(' This text stays as it is.')
   * observer.reconnect(false)
   */
  reconnect(reprocess: boolean = true): void {
    checkBoolean('reprocess', reprocess)
    if (this.isConnected) return
    if (reprocess) {
      this.ignoredKey = Symbol('ignored')
      this.process()
    } else {
      this.ignore()
    }
    this.isConnected = true
  }

  private scan(): TreeScan {
    if (this.isRunning) throw new TypeError('A callback cannot flush or reconnect its own observer')
    return new TreeScan(this.page, this.options, [this.processedKey, this.ignoredKey])
  }

  private ignore(): void {
    this.scan().mark(this.ignoredKey)
  }

  private process(): void {
    const { unusedResults } = this
    const scan = this.scan()
    const results: [string, string][] = []
    this.isRunning = true
    try {
      scan.rewrite((text) => {
        const result = unusedResults.get(text)?.pop() ?? this.call(text)
        results.push([text, result])
        return result
      })
    } catch (error) {
      for (const [text, result] of results.reverse()) {
        if (!unusedResults.has(text)) unusedResults.set(text, [])
        unusedResults.get(text)!.push(result)
      }
      throw error
    } finally {
      this.isRunning = false
    }
    unusedResults.clear()
    scan.mark(this.processedKey)
  }

  private call(text: string): string {
    const { callback } = this
    const result: unknown = callback(text)
    if (typeof result === 'string') return result
    throwIfPromise("The callback's result", 'a string', result)
    throw argumentError("The callback's result", 'a string', result)
  }
}

export default TextObserver
