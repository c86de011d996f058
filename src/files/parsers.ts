// The parsers of terms files. Each is loaded by the first file that needs it, because a run reads
// one format at most. Reading is synchronous, so they are loaded with `require`.
import type * as CsvParse from 'csv-parse/sync'
import type * as Yaml from 'yaml'

/** smol-toml has a CommonJS build, but its types describe only the ES module. */
interface Toml {
  parse(text: string, options: { integersAsBigInt: 'asNeeded' }): Record<string, unknown>
}

let loadedCsv: typeof CsvParse | undefined
let loadedToml: Toml | undefined
let loadedYaml: typeof Yaml | undefined

export const csv = (): typeof CsvParse => (loadedCsv ??= require('csv-parse/sync'))
export const toml = (): Toml => (loadedToml ??= require('smol-toml'))
export const yaml = (): typeof Yaml => (loadedYaml ??= require('yaml'))
