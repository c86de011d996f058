import { Setup, withoutKeys, type Actions, type PluginArguments, type PluginOptions } from './setup'

interface TransformContext {
  page: { outputPath?: string | false; url?: string | false }
}

/** As much of Eleventy's configuration object as the plugin uses. */
export interface EleventyConfig {
  addTransform(name: string, transform: (this: TransformContext, content: string) => string): void
}

export type EleventyPlugin = (config: EleventyConfig) => void

const PAGE = /\.(?:html?|(xhtml))$/i

/** Eleventy keeps one transform for each name, and the plugin may be added more than once. */
let added = 0

function addTransform(config: EleventyConfig, setup: Setup): void {
  config.addTransform(`fibrio-${++added}`, function (content: string): string {
    const { outputPath: path, url } = this.page
    const extension = path ? PAGE.exec(path) : null
    if (!extension) return content
    return setup.runner.forPage(extension[1] !== undefined).run(content, { path, url }).output
  })
}

function isConfig(value: unknown): value is EleventyConfig {
  return typeof Object(value).addTransform === 'function'
}

/**
 * Runs actions on every page that Eleventy renders. Their data is `{ path, url }`.
 *
 * @example
 * eleventyConfig.addPlugin(fibrio, { actions: { find: 'tea', wrap: 'mark' } })
 */
export default function fibrio(...args: PluginArguments): EleventyPlugin
export default function fibrio(config: EleventyConfig, options: PluginOptions | Actions): void
export default function fibrio(first: unknown, second?: unknown): EleventyPlugin | void {
  if (isConfig(first)) return addTransform(first, new Setup(withoutKeys(second, ['immediate'])))
  const setup = new Setup(first, second)
  return (config: EleventyConfig): void => addTransform(config, setup)
}
