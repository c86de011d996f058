import type { Action } from '../api/action'
import { UnexpectedPromiseError } from '../api/validate/values'
import type { Config } from '../api/config'
import { routeOfPath, type FileData } from '../api/route'
import { MarkdownSetup, type MarkdownArguments } from './markdown-setup'
import type { OwnData } from './setup'
import { runOnVueTemplate } from './vue-template'

/** As much of a markdown-it instance as the plugin uses. */
interface MarkdownIt {
  render(source: string, env?: never): string
  /** VitePress 2 renders with this, to wait for its highlighter. */
  renderAsync?(source: string, env?: never): Promise<string>
}

type MarkdownItPlugin = (md: MarkdownIt) => void

/** What the hosts that we know put into `env`. */
interface Env {
  /** VitePress gives the page's file. */
  path?: unknown
  /** VitePress gives the file from the site's root, after any rewrites. */
  relativePath?: unknown
  /** Eleventy gives the page's URL and file. */
  page?: { url?: unknown; inputPath?: unknown }
  filePath?: unknown
}

const isName = (value: unknown): value is string => typeof value === 'string' && value !== ''

function dataFor(setup: MarkdownSetup, env: unknown): Partial<FileData> {
  const { path: own, relativePath, page, filePath }: Env = Object(env)
  // Eleventy's fields come first, since its `env` also holds the page's front matter.
  const path = [page?.inputPath, own, filePath].find(isName)
  const address = [page?.url, relativePath].find(isName)
  return { path, route: address ? routeOfPath(address) : setup.routeOfFile(path) }
}

/** VitePress compiles the HTML of a page as a Vue template. Eleventy's `env` may hold any key. */
function isVitePressPage(env: unknown): boolean {
  const { relativePath, page }: Env = Object(env)
  return isName(relativePath) && !isName(page?.inputPath)
}

function edit(setup: MarkdownSetup, html: string, env: unknown): string {
  const { runner } = setup
  const data = dataFor(setup, env)
  try {
    if (isVitePressPage(env) && !runner.settings.xml) return runOnVueTemplate(runner, html, data)
    return runner.run(html, data).output
  } catch (error) {
    if (!(error instanceof UnexpectedPromiseError)) throw error
    const advice = 'markdown-it cannot wait, so load what the callback needs before rendering'
    throw new TypeError(`${error.fault}; ${advice}`)
  }
}

/** Wraps the methods that render a whole document. A rule would run for inline fragments too. */
function install(md: MarkdownIt, setup: MarkdownSetup): void {
  const { render, renderAsync } = md
  /** True during a render. A nested render, as of an included file, belongs to the outer document. */
  let isRendering = false
  /** The documents that `renderAsync` has begun, and may yet hand to `render`. */
  const pending = new Set<{ source: string; env: unknown }>()

  function whileRendering<Result>(work: () => Result): Result {
    isRendering = true
    try {
      return work()
    } finally {
      isRendering = false
    }
  }

  // Hosts write into `env` as they render, so it is read afterwards.
  md.render = function (source: string, env = {} as never): string {
    const isPending = [...pending].some((one) => one.env === env && one.source === source)
    if (isRendering || isPending) return render.call(this, source, env)
    return whileRendering(() => edit(setup, render.call(this, source, env), env))
  }
  if (!renderAsync) return
  md.renderAsync = async function (source: string, env = {} as never): Promise<string> {
    if (isRendering) return renderAsync.call(this, source, env)
    const document = { source, env }
    pending.add(document)
    try {
      const html = await whileRendering(() => renderAsync.call(this, source, env))
      return whileRendering(() => edit(setup, html, env))
    } finally {
      pending.delete(document)
    }
  }
}

function isMarkdownIt(value: unknown): value is MarkdownIt {
  return typeof Object(value).render === 'function'
}

/**
 * Runs actions on each document that markdown-it renders. Their data is `{ route, path }`.
 *
 * @example
 * md.use(fibrio, { find: 'tea', wrap: 'mark' })
 */
export default function fibrio(...args: MarkdownArguments<Action<FileData>>): MarkdownItPlugin
export default function fibrio(...args: MarkdownArguments<Action<OwnData>>): MarkdownItPlugin
export default function fibrio(config: Config): MarkdownItPlugin
export default function fibrio(md: MarkdownIt, config: Config): void
export default function fibrio(md: MarkdownIt, ...args: MarkdownArguments<Action<FileData>>): void
export default function fibrio(md: MarkdownIt, ...args: MarkdownArguments<Action<OwnData>>): void
export default function fibrio(...args: unknown[]): MarkdownItPlugin | void {
  if (isMarkdownIt(args[0])) return install(args[0], new MarkdownSetup(args[1], args[2]))
  const setup = new MarkdownSetup(args[0], args[1])
  return (md: MarkdownIt): void => install(md, setup)
}
