// A job is what the command does to each page. It is made from the flags, the terms and the config.
import { checkOptions, expandOptions, type Options } from '../../api/options'
import { Runner } from '../../api/runner'
import type { Glossary } from '../../files/rows'
import type { Action } from '../../index'
import { withSubject } from '../errors'
import { dialectOf, isTemplate, isXml } from '../files/kinds'
import type { Flags } from '../flags'
import { plainAction, toAction } from './action'
import { loadConfig } from './config'
import { toRegExp } from './regex'

/**
 * The plain data that a job is made from. Functions cannot be sent to a worker, so each worker
 * makes its own job from this.
 */
export interface JobSpec {
  flags: Flags
  /** The terms of --terms. Only the main thread reads them, since the file may be a pipe. */
  glossary: Glossary | undefined
  hasColour: boolean
}

/** What to do to each page. */
export interface Job extends JobSpec {
  /** The actions as they were given. The runner has checked them. */
  actions: readonly Action[]
  /** Whether any action wraps, replaces or transforms. If not, the actions only find. */
  edits: boolean
  runnerFor(path: string): Runner
}

export async function prepareJob(spec: JobSpec): Promise<Job> {
  const { flags, glossary } = spec
  const { config } = flags
  const plain = flags.plain && plainAction(flags)
  if (config === undefined) return toJob(spec, plain || (await toAction(flags, glossary)), {})
  return withSubject(config, async () => {
    const { actions, options } = await loadConfig(config)
    checkOptions(options)
    return toJob(spec, plain || actions, expandOptions(options) as Options)
  })
}

function toJob(spec: JobSpec, actions: unknown, configured: Options): Job {
  const runner = new Runner(actions, withFlags(configured, spec.flags))
  const list = [actions].flat() as Action[]
  return {
    ...spec,
    actions: list,
    edits: list.some(
      ({ wrap, replace, transform }) => (wrap ?? replace ?? transform) !== undefined,
    ),
    runnerFor: (path) =>
      (isTemplate(path) ? runner.forTemplate(dialectOf(path)) : runner).forPage(isXml(path)),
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
