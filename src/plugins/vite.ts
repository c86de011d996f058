import { Setup, type PluginArguments } from './setup'

/** Fits Vite's own `Plugin` type. */
export interface VitePlugin {
  name: string
  enforce: 'post'
  transformIndexHtml: {
    order: 'post'
    handler(html: string, context: { path: string }): string
  }
}

/**
 * Runs actions on every HTML entry, in a build and on the dev server. Their data is `{ path }`.
 *
 * @example
 * export default { plugins: [fibrio({ find: 'tea', wrap: 'mark' })] }
 */
export default function fibrio(...args: PluginArguments): VitePlugin {
  const { runner } = new Setup(args[0], args[1])
  return {
    name: 'fibrio',
    // Last, so that the text which other plugins put into the page is searched too.
    enforce: 'post',
    transformIndexHtml: {
      order: 'post',
      handler: (html: string, { path }: { path: string }): string =>
        runner.run(html, { path }).output,
    },
  }
}
