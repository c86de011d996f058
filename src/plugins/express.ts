import type { IncomingMessage, ServerResponse } from 'node:http'
import { nodeDigest } from './http/node/digest'
import { ResponseInterceptor } from './http/node/interceptor'
import { asError } from './http/served-page'
import { ServerSetup, type ServerArguments, type OwnData, type UrlData } from './setup'

type Next = (error?: unknown) => void

type Middleware = (req: IncomingMessage, res: ServerResponse, next: Next) => void

/**
 * Middleware for Express and any Connect-style server, which runs actions on every HTML response.
 * Their data is `{ route, url }`.
 *
 * @example
 * app.use(fibrio({ find: 'tea', wrap: 'mark' }))
 */
export default function fibrio(...args: ServerArguments<UrlData>): Middleware
export default function fibrio(...args: ServerArguments<OwnData>): Middleware
export default function fibrio(...args: ServerArguments<OwnData>): Middleware {
  const setup = new ServerSetup(nodeDigest, args[0], args[1])
  return function fibrio(
    req: IncomingMessage & { originalUrl?: string; next?: Next },
    res: ServerResponse,
    next: Next,
  ): void {
    const { method, headers, originalUrl: url = req.url } = req
    const ifNoneMatch = (): string | undefined => headers['if-none-match']
    // In Express, `req.next` belongs to the router that answered, which has its own error handlers.
    const onError = (error: unknown): void => (req.next ?? next)(asError(error))
    new ResponseInterceptor(setup, { method, url, ifNoneMatch }, res, onError).install()
    next()
  }
}
