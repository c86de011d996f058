import { once } from 'node:events'
import {
  createServer,
  request,
  type IncomingMessage,
  type RequestListener,
  type RequestOptions,
  type Server,
} from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'

export const STATIC = join(__dirname, '../../fixtures/plugins/static')
export const MARKED_MENU =
  '<!doctype html>\n<title>Tea room</title>\n<P CLASS=menu>Green <b><mark>t</mark></b><mark>ea</mark> at the caf&eacute;\n'
export const HTML = { 'content-type': 'text/html; charset=utf-8' }
export const MARK = { find: 'tea', wrap: 'mark' }
export const BROKEN = {
  find: /\w/,
  replace(): string {
    throw new Error('The action broke')
  },
}

const servers: Server[] = []

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections()
})

/** Serves on loopback until the test ends. The client decodes nothing, so tests see what was sent. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  servers.push(server)
  await once(server, 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const open = (path = '/', options: RequestOptions = {}) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      request(origin + path, { agent: false, ...options }, resolve)
        .on('error', reject)
        .end()
    })
  async function get(path?: string, options?: RequestOptions) {
    const response = await open(path, options)
    const bytes = await buffer(response)
    const { statusCode: status, statusMessage: message, headers } = response
    return { status, message, headers, bytes, text: bytes.toString() }
  }
  return { origin, open, get }
}

export type Client = Awaited<ReturnType<typeof serve>>
