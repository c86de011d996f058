import { resolve } from 'node:path'
import { parseArgs } from 'node:util'

/** npm runs scripts in the package's root, wherever the user typed the path. */
export const resolveTyped = (path) => resolve(process.env.INIT_CWD ?? '.', path)

/**
 * Reads a folder, `--only` with some of `choices`, each of which is a `kind`, an option for each of
 * `counts`, which gives the defaults, and one for each of `texts`. Throws if the command line is wrong.
 */
export function readArguments(kind, choices, counts, texts = []) {
  const keys = ['only', ...Object.keys(counts), ...texts]
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: Object.fromEntries(keys.map((key) => [key, { type: 'string' }])),
  })
  if (positionals.length !== 1) throw new Error('Name one folder of HTML pages')
  const numbers = Object.entries(counts).map(([name, fallback]) => {
    const value = values[name] ?? String(fallback)
    if (/^[1-9]\d*$/.test(value)) return [name, Number(value)]
    throw new Error(`--${name} takes a whole number, 1 or more`)
  })
  const names = values.only?.split(',') ?? choices
  const unknown = names.find((name) => !choices.includes(name))
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}"`)

  return { ...values, names, folder: resolveTyped(positionals[0]), ...Object.fromEntries(numbers) }
}

/** What `read` returns. If it throws, prints why and the usage, and exits with 2. */
export function orUsage(read, usage) {
  try {
    return read()
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`)
    process.exit(2)
  }
}
