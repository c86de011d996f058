import { andThen, type NowOrLater } from '../waiting'
import type { Flow } from './flow'

/** A web stream over a flow. It passes on no empty chunk, which some hosts would take for the end. */
export function toStream(flow: Flow): TransformStream {
  const pass = (
    output: ReturnType<Flow['end']>,
    controller: TransformStreamDefaultController,
  ): NowOrLater<void> =>
    andThen(output, (chunk) => {
      if (chunk.length > 0) controller.enqueue(chunk)
    })
  return new TransformStream({
    transform: (chunk, controller) => pass(flow.write(chunk), controller),
    flush: (controller) => pass(flow.end(), controller),
  })
}
