import type { Action, AsyncAction } from '../api/action'
import { routeOfPath, routeOfUrl, type FileData } from '../api/route'
import { andThen, type MaybePromise } from '../coroutine'
import { Setup, type PluginArguments, type OwnData } from './setup'

interface PageContext {
  path: string
  /** Only the dev server sets this. */
  server?: unknown
}

/** This type fits Vite's own `Plugin` type. */
interface VitePlugin<Output = string> {
  name: string
  enforce: 'post'
  transformIndexHtml: {
    order: 'post'
    handler(html: string, context: PageContext): Output
  }
}

/** A build gives the file's name, and the dev server its URL. */
function pathOf({ path, server }: PageContext): string {
  try {
    return server ? path.replace(/^[^?#]*/, decodeURIComponent) : path
  } catch {
    // A caller of `server.transformIndexHtml` may give a name, such as `100%.html`.
    return path
  }
}

function dataFor(context: PageContext): FileData {
  const { path, server } = context
  return { path: pathOf(context), route: server ? routeOfUrl(path) : routeOfPath(path) }
}

/**
 * Runs actions on every HTML entry, in a build and on the dev server. Their data is `{ route, path }`.
 *
 * @example
 * export default { plugins: [fibrio({ find: 'tea', wrap: 'mark' })] }
 */
export default function fibrio(...args: PluginArguments<Action<FileData>>): VitePlugin
export default function fibrio(
  ...args: PluginArguments<AsyncAction<FileData>>
): VitePlugin<MaybePromise<string>>
export default function fibrio(...args: PluginArguments<Action<OwnData>>): VitePlugin
export default function fibrio(...args: PluginArguments): VitePlugin<MaybePromise<string>> {
  const { runner } = new Setup(args[0], args[1])
  return {
    name: 'fibrio',
    // The plugin runs last, so that the text which other plugins put into the page is searched too.
    enforce: 'post',
    transformIndexHtml: {
      order: 'post',
      handler: (html: string, context: PageContext): MaybePromise<string> =>
        andThen(runner.runAsync(html, dataFor(context)), ({ output }) => output),
    },
  }
}
