import type { ServerResponse } from 'node:http'
import { isPromise, type MaybePromise } from '../../coroutine'
import {
  callBack,
  hasTrailers,
  isGone,
  PATIENCE,
  seemEnded,
  setStatus,
  type WriteCallback,
} from './node-response'
import type { Outlet } from './outlet'
import type { EditedPage, ServedPage } from './served-page'

/** A page that is written to a Node response, and goes out in one piece when it has ended. */
export class GatheredResponse {
  private readonly res: ServerResponse
  /** The callbacks of writes that have yet to be called. */
  private readonly callbacks: WriteCallback[] = []

  constructor(
    private readonly outlet: Outlet,
    private readonly page: ServedPage,
  ) {
    this.res = outlet.res
  }

  write(chunk: Uint8Array, callback: WriteCallback | undefined): boolean {
    this.page.add(chunk)
    // The writer may wait for this before it goes on, so it cannot wait for the end. It does wait
    // for a turn of the event loop, without which nobody would learn that the client has left.
    if (callback && this.callbacks.push(callback) === 1)
      setImmediate(() => callBack(this.res, this.callbacks))
    if (this.page.isTooLarge) this.cutShort()
    return !isGone(this.res)
  }

  /** `isWhole` says that `end` alone brought the page, which Node would have sent with a length. */
  end(chunk: Uint8Array | undefined, isWhole: boolean): void {
    const { outlet, page } = this
    if (chunk) page.add(chunk)
    // Those of the writes come before that of the end.
    if (this.callbacks.length > 0) process.nextTick(() => callBack(this.res, this.callbacks))
    let edited: MaybePromise<EditedPage>
    try {
      edited = page.edit(outlet.fields)
    } catch (error) {
      return outlet.answer(error)
    }
    if (!isPromise(edited)) return this.send(edited, isWhole)
    edited.finally(seemEnded(this.res)).then(
      (own) => this.send(own, isWhole),
      (error) => outlet.answer(error),
    )
  }

  /** A pipe can be stopped, so that the error is answered now. Other writers are waited for. */
  private cutShort(): void {
    if (this.outlet.stopPipes()) this.end(undefined, false)
    else if (this.page.excess > PATIENCE) this.res.destroy()
  }

  private send(edited: EditedPage, isWhole: boolean): void {
    const { res, outlet } = this
    let body: Uint8Array | null
    outlet.unlockHead()
    try {
      body = this.page.finish(edited, outlet.fields)
      const needsChunks =
        res.hasHeader('transfer-encoding') ||
        res.hasHeader('trailer') ||
        (!isWhole && hasTrailers(res))
      if (!body) setStatus(res, 304)
      else if (!needsChunks) res.setHeader('Content-Length', body.length)
      // A head that Node refuses must not throw from here, which may be inside a pipe.
      outlet.sendHead()
    } catch (error) {
      return outlet.answer(error)
    }
    outlet.end(body ?? undefined)
  }
}
