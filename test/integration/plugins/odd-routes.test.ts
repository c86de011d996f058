// Generated routes, each asked of a host with the plugin and of the same host without it.
import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import type { RequestListener, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import express from 'express'
import Fastify, { type FastifyReply } from 'fastify'
import fc from 'fast-check'
import forExpress from '../../../src/plugins/express'
import forFastify from '../../../src/plugins/fastify'
import { HTML, serve, STATIC, type Client } from '../../support/http'
import { checkAsync } from '../../support/property'

const LONGER = { find: 'tea', replace: 'matcha' }
const turn = () => new Promise(setImmediate)
const nameIn = (table: object) => fc.constantFrom(...Object.keys(table))

async function ask(client: Client) {
  try {
    const response = await client.open('/a?b', { signal: AbortSignal.timeout(2000) })
    const { statusCode, statusMessage, headers } = response
    const body = await text(response)
    const { 'content-type': type, 'x-cups': cups, 'set-cookie': cookies } = headers
    return { statusCode, statusMessage, type, cups, cookies, body, trailers: response.trailers }
  } catch {
    return undefined
  }
}

type Answer = Awaited<ReturnType<typeof ask>>

function edited(answer: Answer) {
  if (!answer?.type?.startsWith('text/html')) return answer
  return { ...answer, body: answer.body.replaceAll('tea', 'matcha') }
}

jest.setTimeout(120_000)

describe.each([
  ['4.0', require('express4') as typeof express],
  ['5', express],
])('Express %s', (_version, host) => {
  type Step = (res: ServerResponse) => unknown
  const STEPS: Record<string, Step> = {
    status: (res) => (res.statusCode = 404),
    oddStatus: (res) => (res.statusCode = 999),
    reason: (res) => (res.statusMessage = 'Brewed'),
    header: (res) => res.setHeader('x-cups', '2'),
    cookie: (res) => res.appendHeader('set-cookie', 'a=1'),
    remove: (res) => res.removeHeader('x-cups'),
    plain: (res) => res.setHeader('content-type', 'text/plain'),
    chunked: (res) => res.setHeader('transfer-encoding', 'chunked'),
    announce: (res) => res.setHeader('trailer', 'x-sum'),
    trailers: (res) => res.addTrailers({ 'x-sum': '7' }),
    head: (res) => res.writeHead(201, 'Made', { 'x-cups': '3', '': 'nameless' }),
    noContent: (res) => res.writeHead(204, {}),
    flush: (res) => res.flushHeaders(),
    write: (res) => res.write('<p>tea '),
    writeBytes: (res) => res.write(Buffer.from('<p>tea ')),
    writeNothing: (res) => res.write(''),
    writeAndWait: (res) => new Promise((resolve) => res.write('74656120', 'hex', resolve)),
    cork: (res) => (res.cork(), res.write('tea '), res.uncork()),
    wait: turn,
  }
  const ENDS: Record<string, Step> = {
    end: (res) => res.end(),
    endWith: (res) => res.end('tea'),
    endTwice: (res) => res.end('tea').end(),
    pipe: (res) => once(Readable.from(['t', 'ea']).pipe(res), 'close'),
  }

  test('a route does the same with the plugin, but for the edit', async () => {
    let route: Step[] = []
    let ran: Promise<unknown[]>
    async function run(res: ServerResponse) {
      const seen = []
      res.setHeader('content-type', HTML['content-type'])
      for (const step of route) {
        try {
          await step(res)
          seen.push(res.headersSent)
        } catch (error) {
          seen.push((error as { code: string }).code)
        }
      }
      return seen
    }
    const handler: RequestListener = (_req, res) => void (ran = run(res))
    const bare = await serve(host().use(handler))
    const plugged = await serve(host().use(forExpress(LONGER)).use(handler))
    const steps = fc.array(nameIn(STEPS), { maxLength: 6 })
    await checkAsync(
      fc.asyncProperty(steps, nameIn(ENDS), async (names, end) => {
        // Where there can be no body, Node itself refuses trailers, and Node 20.18 chunks too.
        const needsBody = names.includes('announce') || names.includes('chunked')
        fc.pre(!(needsBody && names.includes('noContent')))
        route = [...names.map((name) => STEPS[name]), ENDS[end]]
        const expected = [edited(await ask(bare)), await ran]
        expect(expected[0]).toBeDefined()
        expect([await ask(plugged), await ran]).toEqual(expected)
      }),
    )
  })
})

describe.each([
  ['4.0', require('fastify4') as typeof Fastify],
  ['5', Fastify],
])('Fastify %s', (version, host) => {
  const isOld = version === '4.0'
  const STEPS: Record<string, (reply: FastifyReply) => unknown> = {
    status: (reply) => reply.code(404),
    header: (reply) => reply.header('x-cups', '2'),
    cookie: (reply) => reply.header('set-cookie', 'a=1'),
    plain: (reply) => reply.type('text/plain'),
    tag: (reply) => reply.header('etag', '"1"'),
    length: (reply) => reply.header('content-length', 6),
    rawLength: (reply) => reply.raw.setHeader('content-length', 6),
    rawTrailers: (reply) => reply.raw.addTrailers({ 'x-sum': '7' }),
  }
  const PAYLOADS: Record<string, () => unknown> = {
    string: () => '<p>tea',
    bytes: () => Buffer.from('<p>tea'),
    stream: () => Readable.from(['<p>t', 'ea']),
    ended: () => new PassThrough().end('<p>tea'),
    ...(!isOld && {
      web: () => new Response('<p>tea').body,
      response: () => new Response(Buffer.from('<p>tea')),
      typed: () => new Response('<p>tea', { status: 201, headers: HTML }),
      json: () => Response.json('teas'),
    }),
  }
  const STYLES: Record<string, (reply: FastifyReply, payload: unknown) => unknown> = {
    send: (reply, payload) => void reply.send(payload),
    give: async (_reply, payload) => payload,
    giveReply: async (reply, payload) => reply.send(payload),
    awaitReply: async (reply, payload) => void (await reply.send(payload)),
    forgetReturn: async (reply, payload) => void reply.send(payload),
    sendLater: (reply, payload) => void setImmediate(() => reply.send(payload)),
    throwLater: async (reply, payload) => {
      reply.send(payload)
      await turn()
      await turn()
      throw new Error('Too late')
    },
  }

  async function start(handler: (reply: FastifyReply) => unknown, action?: object) {
    const app = host()
    if (action) app.register(forFastify(action))
    await app.get('/a', (_request, reply) => handler(reply.headers(HTML))).ready()
    return serve(app.routing)
  }

  test('a route does the same with the plugin, but for the edit', async () => {
    let route: (reply: FastifyReply) => unknown
    const bare = await start((reply) => route(reply))
    const plugged = await start((reply) => route(reply), LONGER)
    const steps = fc.array(nameIn(STEPS), { maxLength: 3 })
    await checkAsync(
      fc.asyncProperty(steps, nameIn(PAYLOADS), nameIn(STYLES), async (names, payload, style) => {
        const routeIn = (style: string) => (reply: FastifyReply) => {
          for (const name of names) STEPS[name](reply)
          return STYLES[style](reply, PAYLOADS[payload]())
        }
        route = routeIn(style)
        let expected = edited(await ask(bare))
        // Fastify itself loses a web stream whose handler forgets to return. A page survives that.
        if (style === 'forgetReturn' && !expected?.body) {
          route = routeIn('giveReply')
          expected = edited(await ask(bare))
          fc.pre(expected!.type === HTML['content-type'])
        }
        expect(expected).toBeDefined()
        route = routeIn(style)
        expect(await ask(plugged)).toEqual(expected)
      }),
    )
  })

  test('an async handler may send a slow stream without returning the reply', async () => {
    const file = () => createReadStream(join(STATIC, 'site.css'))
    const { get } = await start(async (reply) => void reply.send(file()), LONGER)
    expect(await get('/a')).toMatchObject({
      status: 200,
      text: '/* matcha */\np { color: green }\n',
    })
  })

  test('an error takes the place of a page that is still being read', async () => {
    const stream = new PassThrough()
    const { get } = await start(async (reply) => {
      reply.send(stream)
      throw new Error('The route broke')
    }, LONGER)
    const { status, text } = await get('/a')
    expect([status, JSON.parse(text).message]).toEqual([500, 'The route broke'])
    expect(stream.destroyed).toBe(true)
  })

  test('a header that Node refuses does not end the process', async () => {
    const handler = (reply: FastifyReply) => reply.header('x', '\n').send(Readable.from(['tea']))
    const { get } = await start(handler, LONGER)
    // Fastify 4.0 keeps that header for its error page, and so can send none.
    const outcome = await get('/a').then(
      ({ status }) => status,
      ({ message }) => message,
    )
    expect(outcome).toBe(isOld ? 'socket hang up' : 500)
  })

  test('a stream passes through when the raw response has sent its head', async () => {
    const { get } = await start((reply) => {
      reply.raw.writeHead(200, { ...HTML, 'content-length': 3 })
      return reply.send(Readable.from(['tea']))
    }, LONGER)
    expect((await get('/a')).text).toBe('tea')
  })

  test('actions get the URL', async () => {
    const showUrl = { transform: (_text: string, { url }: { url: string }) => url }
    expect((await (await start((reply) => reply.send('x'), showUrl)).get('/a?b')).text).toBe('/a?b')
  })
})
