// The other libraries that a case's steps may use. Each export is a name in their scope.
import { once } from 'node:events'
import { get } from 'node:http'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import rehypeRaw from 'rehype-raw'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'

export { load } from 'cheerio'
export { default as MarkdownIt } from 'markdown-it'
export { unified }

const PATH = '/docs/index.html?q=1'

export function toHast(markdown, { raw }) {
  const processor = unified().use(remarkParse).use(remarkRehype, { allowDangerousHtml: true })
  if (raw) processor.use(rehypeRaw)
  return processor.runSync(processor.parse(markdown))
}

export async function compileMdx(value, rehypePlugins) {
  const { compile } = await import('@mdx-js/mdx')
  return String(await compile({ value, path: 'docs/tea.mdx' }, { rehypePlugins }))
}

/** Asks a server of this process for its page, and closes the server. */
async function askAndClose(server) {
  try {
    const request = get({
      host: '127.0.0.1',
      port: server.address().port,
      path: PATH,
      agent: false,
    })
    const [response] = await once(request, 'response')
    const body = await buffer(response)
    return { status: response.statusCode, headers: { ...response.headers, date: undefined }, body }
  } catch (error) {
    // How much arrives before a connection is cut depends on timing, so only the fact is compared.
    if (error.code === 'ECONNRESET') return { isCut: true }
    throw error
  } finally {
    server.close()
  }
}

/** What a client gets from Express with the plugin. `body` is a whole page or a list of chunks. */
export async function expressResponse(plugin, args, body, { status, headers }) {
  const { default: express } = await import('express')
  const app = express().use(plugin(...args))
  app.use((_request, response) => {
    response.status(status).set(headers)
    if (!Array.isArray(body)) return response.send(body)
    for (const chunk of body) response.write(chunk)
    response.end()
  })
  app.use((error, _request, response, _next) => {
    if (response.headersSent) response.destroy()
    else response.status(500).type('text').send(error.message)
  })
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  return askAndClose(server)
}

/** What a client gets from Fastify with the plugin. `body` is a whole page or a list of chunks. */
export async function fastifyResponse(plugin, [actions, options], body, { status, headers }) {
  const { default: Fastify } = await import('fastify')
  const app = Fastify().register(plugin, { actions, ...options })
  app.get('/*', (_request, reply) => {
    return reply
      .code(status)
      .headers(headers)
      .send(Array.isArray(body) ? Readable.from(body) : body)
  })
  await app.listen({ port: 0, host: '127.0.0.1' })
  return askAndClose(app.server)
}
