import { Command, Option } from 'commander'
import type { Action } from '../index'

export interface Flags {
  find?: string
  regex?: string
  ignoreCase?: boolean
  replace?: string
  wrap?: string
  mode?: Action['mode']
}

export interface Arguments {
  /** Undefined for standard input. */
  file: string | undefined
  flags: Flags
}

const EXAMPLES = `
Examples:
  fibrio --find 'New York' --wrap mark page.html
  fibrio --regex 'colou?r' -i --wrap '<em class="term">' page.html
  fibrio --regex 'v(\\d+)' --replace 'version $1' < page.html > new.html

Exit status: 0 on success, matches or not; 2 on an error.`

/** Reads the command line. Throws a `CommanderError` once it has printed help or a complaint. */
export function parseArguments(argv: string[]): Arguments {
  const { version } = require('../../package.json') as { version: string }
  const command = new Command('fibrio')
    .description('Wrap or replace text in HTML, across inline tags, changing no other byte.')
    .argument('[file]', 'a UTF-8 page or fragment; standard input if left out or "-"')
    .addOption(new Option('--find <text>', 'find this text').conflicts('regex'))
    .option('--regex <source>', 'find this JavaScript regular expression (flags g and u)')
    .option('-i, --ignore-case', 'match upper and lower case alike')
    .option('--replace <text>', 'replace each match; $& is the match, $1 a group')
    .option('--wrap <wrapper>', 'wrap each match in a tag name or an HTML stencil')
    .option('--mode <mode>', 'for a match across tags: retain (the default) or first')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({
      outputError: (text, write): void => write(text.replace(/^error:/, 'fibrio:')),
    })
    .exitOverride()
    .parse(argv, { from: 'user' })

  const [file] = command.args
  return { file: file === '-' ? undefined : file, flags: command.opts<Flags>() }
}
