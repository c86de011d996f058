import type { AsyncAction } from '../api/action'
import { argumentError } from '../api/validate/values'
import type { FileData } from '../api/route'
import { andThen, type MaybePromise } from '../coroutine'
import { loadTree } from './hast/load'
import type { HastNode } from './hast/nodes'
import { rebuild } from './hast/rebuild'
import { MarkdownSetup, type MarkdownArguments } from './markdown-setup'
import type { OwnData } from './setup'

/** As much of unified's file as the plugin uses. */
interface SourceFile {
  path?: string
  cwd?: string
  value?: unknown
  toString(): string
}

/** This type fits unified's `Transformer`. It gives a promise only if a callback has returned one. */
type Transformer = (tree: { type: string }, file?: SourceFile) => MaybePromise<undefined>

/** A transformer that is also a plugin with no arguments, so that `.use(fibrio(actions))` works. */
type RehypePlugin = Transformer & (() => Transformer)

/** Gives the Markdown, or an empty string for a file that has none, such as `{ path }`. */
function textOf(file: SourceFile | undefined): string {
  if (!file || file.value === null) return ''
  const isPlainObject = file.toString === Object.prototype.toString
  return String(isPlainObject ? (file.value ?? '') : file)
}

function edit(setup: MarkdownSetup, tree: HastNode, file?: SourceFile): MaybePromise<undefined> {
  const { runner } = setup
  const data = { path: file?.path, route: setup.routeOfFile(file?.path, file?.cwd) }
  const loaded = loadTree(tree, runner.settings, () => textOf(file))
  const { page, rules } = loaded
  return andThen(runner.runOnTree(page, rules, data), () => {
    if (page.version > 0 || page.isExposed) rebuild(loaded)
    return undefined
  })
}

/**
 * Runs actions on each hast tree, in place. Their data is `{ route, path }`.
 *
 * @example
 * unified().use(remarkParse).use(remarkRehype).use(fibrio, { find: 'tea', wrap: 'mark' })
 */
export default function fibrio(...args: MarkdownArguments<AsyncAction<FileData>>): RehypePlugin
export default function fibrio(...args: MarkdownArguments<AsyncAction<OwnData>>): RehypePlugin
export default function fibrio(...args: MarkdownArguments): RehypePlugin {
  const setup = new MarkdownSetup(args[0], args[1])
  function plugin(tree?: HastNode, file?: SourceFile): unknown {
    if (tree === undefined) return plugin
    if (typeof tree?.type === 'string') return edit(setup, tree, file)
    throw argumentError(
      'What fibrio(actions) is given',
      'a hast tree, and no further options',
      tree,
    )
  }
  return plugin as RehypePlugin
}
