import { isThenable } from './check'
import type { Flow } from './flow'

/** A web stream over a flow. It passes on no empty chunk, which some hosts would take for the end. */
export function toStream(flow: Flow): TransformStream {
  const pass = (
    output: ReturnType<Flow['end']>,
    controller: TransformStreamDefaultController,
  ): void | Promise<void> => {
    if (isThenable(output)) return output.then((own) => pass(own, controller))
    if (output.length > 0) controller.enqueue(output)
  }
  return new TransformStream({
    transform: (chunk, controller) => pass(flow.write(chunk), controller),
    flush: (controller) => pass(flow.end(), controller),
  })
}
