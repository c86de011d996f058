// A job is what the command does to each page. It is made from the flags, the terms and the config.
import { checkOptions, expandOptions, type Options } from '../../api/options'
import { Runner } from '../../api/runner'
import { isTask } from '../../api/task'
import type { Glossary } from '../../files/rows'
import type { Action } from '../../index'
import { withSubject } from '../errors'
import { isFeed } from '../files/content'
import { dialectOf, isTemplate, isXml } from '../files/kinds'
import { taskFlagOf, type Flags } from '../flags'
import type { LeftoverCounter } from '../leftovers/count'
import { plainAction, toAction } from './action'
import { loadConfig } from './config'
import { toRegExp } from './regex'
import { toTask } from './tasks'

/**
 * The plain data that a job is made from. Functions cannot be sent to a worker, so each worker
 * makes its own job from this.
 */
export interface JobSpec {
  flags: Flags
  /** The terms of --terms or --glossary. Only the main thread reads them: the file may be a pipe. */
  glossary: Glossary | undefined
  hasColour: boolean
}

/** What to do to each page. */
export interface Job extends JobSpec {
  /** The actions as they were given. The runner has checked them. */
  actions: readonly Action[]
  /** Whether any action is a task, or wraps, replaces or transforms. If not, they only find. */
  edits: boolean
  /** Counts where the old name of --rename remains. A run with --quiet has no use for that. */
  leftovers?: LeftoverCounter
  /** Gives the runner for a page, by its name and, for --rename, by whether it is a feed. */
  runnerFor(path: string, bytes: Uint8Array): Runner
}

export async function prepareJob(spec: JobSpec): Promise<Job> {
  const { flags, glossary } = spec
  const { config } = flags
  if (taskFlagOf(flags)) {
    const job = toJob(spec, await toTask(flags, glossary), {})
    return { ...job, leftovers: await loadLeftoverCounter(flags) }
  }
  const plain = flags.plain && plainAction(flags)
  if (config === undefined) return toJob(spec, plain || (await toAction(flags, glossary)), {})
  return withSubject(config, async () => {
    const { actions, options } = await loadConfig(config)
    checkOptions(options)
    return toJob(spec, plain || actions, expandOptions(options) as Options)
  })
}

async function loadLeftoverCounter(flags: Flags): Promise<LeftoverCounter | undefined> {
  if (flags.rename === undefined || flags.quiet) return undefined
  const { LeftoverCounter } = await import('../leftovers/count')
  return new LeftoverCounter(flags.rename, flags.to!)
}

function toJob(spec: JobSpec, actions: unknown, configured: Options): Job {
  const runner = new Runner(actions, withFlags(configured, spec.flags))
  const list = [actions].flat() as Action[]
  return {
    ...spec,
    actions: list,
    edits: list.some(
      (action) =>
        (action.wrap ?? action.replace ?? action.transform) !== undefined || isTask(action),
    ),
    runnerFor(path, bytes): Runner {
      const isXmlPage = isXml(path) || (spec.flags.rename !== undefined && isFeed(bytes))
      return (isTemplate(path) ? runner.forTemplate(dialectOf(path)) : runner).forPage(isXmlPage)
    },
  }
}

/** Flags add to a config's sets and schemes, and take the place of its other options. */
function withFlags(configured: Options, flags: Flags): Options {
  const options = { ...configured, encoding: flags.encoding ?? configured.encoding }
  if (flags.template) {
    options.template = flags.template.map((code) => code === true || toRegExp(code, 's'))
  }
  if (flags.schemes) {
    const names = flags.schemes.flatMap((list) => list.split(',').map((name) => name.trim()))
    options.schemes = [configured.schemes ?? [], names].flat()
  }
  if (!flags.preset) options.preset = false
  for (const key of ['addAvoid', 'removeAvoid', 'addBdry', 'removeBdry'] as const) {
    if (flags[key]) options[key] = [configured[key] ?? [], flags[key]].flat()
  }
  return options
}
