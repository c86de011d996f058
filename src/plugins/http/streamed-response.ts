import type { ServerResponse } from 'node:http'
import { andThen, isPromise, type MaybePromise } from '../../coroutine'
import type { BackPressure } from './back-pressure'
import type { ChunkEditor } from './chunk-editor'
import { cutOff, isGone, PATIENCE, type WriteCallback } from './node-response'
import type { Outlet } from './outlet'
import { forgetSource } from './served-page'

type Step = () => MaybePromise<void>

/** A page that is written to a Node response, and goes out as it is edited. */
export class StreamedResponse {
  private readonly steps: Step[] = []
  private readonly res: ServerResponse
  private isHeadSent: boolean = false
  private isEnded: boolean = false
  private hasFailed: boolean = false
  /** An error that came before the first byte, and waits for the page's writer to stop. */
  private unanswered: { error: unknown } | undefined
  private droppedSize: number = 0

  constructor(
    private readonly outlet: Outlet,
    private readonly pressure: BackPressure,
    private readonly edit: ChunkEditor,
  ) {
    this.res = outlet.res
  }

  write(chunk: Uint8Array, callback: WriteCallback | undefined): boolean {
    if (this.hasFailed) this.drop(chunk)
    else this.inTurn(() => this.pass(chunk))
    return this.pressure.afterWrite(callback)
  }

  end(chunk: Uint8Array | undefined): void {
    this.isEnded = true
    if (this.hasFailed) return this.handOver()
    if (chunk) this.inTurn(() => this.pass(chunk))
    this.inTurn(() => this.pass(null))
  }

  /** Says whether the head has gone out. It has not if an error page is to take its place. */
  sendHead(): boolean {
    if (!this.isHeadSent && !this.hasFailed) {
      this.outlet.unlockHead()
      forgetSource(this.outlet.fields)
      this.outlet.sendHead()
      this.isHeadSent = true
    }
    return this.isHeadSent
  }

  /** Runs a step after all earlier ones: at once, unless one of them is waiting. */
  inTurn(step: Step): void {
    if (this.hasFailed) return
    this.steps.push(step)
    if (!this.pressure.isBusy) this.work()
  }

  private work(): void {
    const { steps, pressure } = this
    pressure.isBusy = true
    try {
      while (steps.length > 0) {
        const result = steps.shift()!()
        if (!isPromise(result)) continue
        return void result.catch((error) => this.fail(error)).then(() => this.resume())
      }
    } catch (error) {
      this.fail(error)
    }
    pressure.isBusy = false
  }

  private resume(): void {
    this.work()
    if (!this.isEnded) this.pressure.update()
  }

  private pass(chunk: Uint8Array | null): MaybePromise<void> {
    const send = (output: Uint8Array): void => (chunk ? this.send(output) : this.finish(output))
    const output = isGone(this.res) ? new Uint8Array(0) : this.edit(chunk)
    return andThen(output, send)
  }

  private send(output: Uint8Array): void {
    if (output.length === 0) return
    this.sendHead()
    this.pressure.isFull = !this.outlet.write(output)
  }

  private finish(output: Uint8Array): void {
    this.sendHead()
    this.pressure.end()
    this.outlet.end(output.length > 0 ? output : undefined)
  }

  /** Before the first byte, the error handler answers, but only once the page's writer has stopped. */
  private fail(error: unknown): void {
    const { res, outlet } = this
    this.hasFailed = true
    this.steps.length = 0
    if (this.isHeadSent || isGone(res)) {
      cutOff(res, error)
      return outlet.report(error)
    }
    this.unanswered = { error }
    res.once('close', () => this.handOver())
    if (this.isEnded) this.handOver()
    // Not at once: if that was its last chunk, `pipeline` is about to end the response.
    else if (outlet.stopPipes()) setImmediate(() => this.handOver())
  }

  private drop(chunk: Uint8Array): void {
    this.droppedSize += chunk.length
    if (this.unanswered && this.droppedSize > PATIENCE) cutOff(this.res, this.unanswered.error)
  }

  private handOver(): void {
    const { unanswered, outlet } = this
    if (!unanswered) return
    this.unanswered = undefined
    this.pressure.end()
    if (isGone(this.res)) outlet.report(unanswered.error)
    else outlet.answer(unanswered.error)
  }
}
