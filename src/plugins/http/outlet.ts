import type { ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { fieldsOf } from './node-headers'
import { lockHead, setStatus } from './node-response'
import { forgetPage, type Fields } from './served-page'

export type Method = (...args: unknown[]) => unknown
type Methods = Record<'writeHead' | 'flushHeaders' | 'write' | 'end', Method>

/** The Node response that lies under the plugin, through which an edited page or an error goes out. */
export class Outlet {
  /** The methods that the response had before the plugin took them over. */
  readonly inner: Methods
  readonly fields: Fields
  /** Whether what is written to the response is a page, which must not reach it as it is. */
  isHolding: boolean = false
  private readonly sources: Set<Readable> = new Set()
  private undoLock: (() => void) | undefined

  /** `report` gives an error to the host's error handler. */
  constructor(
    readonly res: ServerResponse,
    readonly report: (error: unknown) => void,
  ) {
    const { writeHead, flushHeaders, write, end } = res as unknown as Methods
    this.inner = { writeHead, flushHeaders, write, end }
    this.fields = fieldsOf(res, (name, value) => res.setHeader(name, value))
    res.on('pipe', (source) => this.sources.add(source))
    res.on('unpipe', (source) => this.sources.delete(source))
  }

  hold(): void {
    this.isHolding = true
    this.undoLock = lockHead(this.res)
  }

  unlockHead(): void {
    this.undoLock?.()
    this.undoLock = undefined
  }

  sendHead(): void {
    this.inner.writeHead.call(this.res, this.res.statusCode)
  }

  /** Says whether the client keeps up. */
  write(chunk: Uint8Array): boolean {
    return this.inner.write.call(this.res, chunk) !== false
  }

  end(chunk: Uint8Array | undefined): void {
    this.isHolding = false
    this.inner.end.call(this.res, chunk)
  }

  /** Says whether there were any. */
  stopPipes(): boolean {
    const { res } = this
    const sources = [...this.sources].filter((source) => typeof source.unpipe === 'function')
    for (const source of sources) {
      source.unpipe(res)
      // Not sooner, because `pipeline` would take the response down with it.
      res.once('close', () => source.destroy())
    }
    return sources.length > 0
  }

  /**
   * Has the error handler answer in place of the page. The page's writer must have stopped, since
   * its writes cannot be told from those of the handler.
   */
  answer(error: unknown): void {
    this.isHolding = false
    this.unlockHead()
    // Later middleware has seen the response end, and might swallow the error handler's.
    Object.assign(this.res, this.inner)
    forgetPage(this.fields)
    setStatus(this.res, 500)
    this.report(error)
  }
}
