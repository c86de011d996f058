import type { ServerResponse } from 'node:http'
import { callBack, isGone, type WriteCallback } from './node-response'

type Listener = (() => void) & { listener?: unknown }

/**
 * Tells the writer of a Node response when to wait and when to go on, in all three of Node's ways:
 * the result of `write`, its callback, and `drain`. The writer waits for the client and for the edit.
 */
export class BackPressure {
  /** Whether the client is behind, so that the response will emit `drain` by itself. */
  isFull: boolean = false
  /** Whether an edit is under way. */
  isBusy: boolean = false
  private owesDrain: boolean = false
  private readonly callbacks: WriteCallback[] = []
  /** `compression` moves listeners for `drain` to its own stream, where `emit` does not reach. */
  private readonly moved: Set<Listener> = new Set()

  /** Must come before the writer adds its listeners. */
  constructor(private readonly res: ServerResponse) {
    const { on } = res
    res.on('close', () => this.update())
    res.on('drain', () => {
      this.isFull = this.owesDrain = false
      this.update()
    })
    res.on = (type: string, listener: (...args: never[]) => void): ServerResponse => {
      const count = res.listenerCount(type)
      on.call(res, type, listener as Listener)
      if (type === 'drain' && res.listenerCount(type) === count) this.moved.add(listener)
      return res
    }
  }

  /** Gives what `write` returns. Its callback is not handed on, because `compression` drops those. */
  afterWrite(callback: WriteCallback | undefined): boolean {
    if (callback) this.callbacks.push(callback)
    if (this.mustWait) this.owesDrain = true
    else this.callBackSoon()
    return !this.mustWait && !isGone(this.res)
  }

  /** Lets the writer go on, if nothing is left to wait for. */
  update(): void {
    if (this.mustWait) return
    this.callBackSoon()
    if (this.owesDrain && !isGone(this.res)) this.drain()
  }

  /** No `drain` follows the end, and the callbacks of the writes come before that of the end. */
  end(): void {
    this.owesDrain = false
    process.nextTick(() => callBack(this.res, this.callbacks))
  }

  private get mustWait(): boolean {
    return (this.isFull || this.isBusy) && !isGone(this.res)
  }

  /** After a turn of the event loop, without which nobody would learn that the client has left. */
  private callBackSoon(): void {
    if (this.callbacks.length === 0) return
    setImmediate(() => this.mustWait || callBack(this.res, this.callbacks))
  }

  private drain(): void {
    const { res, moved } = this
    this.owesDrain = false
    const own = res.rawListeners('drain')
    const others = [...moved].filter((listener) => !own.includes(listener))
    // Those that `once` made have the real listener as a property.
    for (const listener of moved) if (listener.listener) moved.delete(listener)
    // While the socket is full, this would make `compression` send more to it.
    if (!res.writableNeedDrain) res.emit('drain')
    for (const listener of others) listener.call(res)
  }
}
