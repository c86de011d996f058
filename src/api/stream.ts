import { andThen, type MaybePromise } from '../coroutine'
import type { Driver } from '../run/driver'

/** A web stream over a flow. It passes on no empty chunk, which some hosts would take for the end. */
export function toStream(flow: Driver): TransformStream {
  const pass = (
    output: ReturnType<Driver['end']>,
    controller: TransformStreamDefaultController,
  ): MaybePromise<void> =>
    andThen(output, (chunk) => {
      if (chunk.length > 0) controller.enqueue(chunk)
    })
  return new TransformStream({
    transform: (chunk, controller) => pass(flow.write(chunk), controller),
    flush: (controller) => pass(flow.end(), controller),
  })
}
