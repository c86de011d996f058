// Defines the command's flags and help, and parses the command line into `Flags`.
import { existsSync } from 'node:fs'
import { Command, InvalidArgumentError, Option } from 'commander'
import { ACTION_FLAGS, flagNamed, savesPages, taskFlagOf, type Flags } from './flags'
import { version } from '../../package.json'

const EXAMPLES = `
Examples:
  fibrio --glossary site/glossary.html --write site
  fibrio --glossary glossary.csv --base /docs --report site
  fibrio --rename Acme --to Apex --diff site
  fibrio --find 'New York' --wrap mark page.html
  fibrio --regex 'v(\\d+)' --replace 'version $1' < page.html > new.html
  fibrio --terms spellings.csv --replace '$<value>' --diff site
  fibrio --config glossary.config.mjs --out-dir public site
  fibrio --find 'lorem ipsum' -i --list 'site/**/*.html'

Exit status: 0, matches or not; 1 if --check finds changes; 2 on any error.`

/** Stands for the value of a bare `--once` or `--template`. No real argument can hold a NUL. */
const NO_VALUE = '\0'

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

/** Refuses a flag that is given twice. Commander would silently drop the earlier value. */
function single(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value
  throw new InvalidArgumentError('The option can be given only once.')
}

function wholeNumber(minimum: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= minimum) return Number(value)
    throw new InvalidArgumentError(`Give a whole number, ${minimum} or more.`)
  }
}

function defineCommand(): Command {
  const option = (flags: string, description: string, ...conflicts: string[]): Option => {
    const created = new Option(flags, description).conflicts(conflicts)
    return created.required ? created.argParser(single) : created
  }
  const reports = ['diff', 'check', 'list']
  return new Command('fibrio')
    .description('Wrap or replace text in HTML, across inline tags, changing no other byte.')
    .argument('[paths...]', 'files, folders or globs; none, or "-", is standard input')

    .optionsGroup('Whole tasks:')
    .option(
      '--glossary <path>',
      "link each term's first mention; a terms file, or a site's glossary page or folder",
      single,
    )
    .option('--base <path>', 'with --glossary, put this before addresses that start with /', single)
    .option('--relative', 'with --glossary, write those addresses relative to each page')
    .option('--rename <old>', 'rename this in pages and feeds, and say where it remains', single)
    .option('--to <new>', 'with --rename, the new name', single)

    .optionsGroup('What to find:')
    .addOption(
      option('--find <text>', 'this text; repeatable', 'regex', 'terms').argParser(collect),
    )
    .addOption(option('--regex <source>', 'a JavaScript regular expression', 'terms'))
    .addOption(option('--terms <file>', 'whole words from CSV, TSV, JSON, YAML, TOML or lines'))
    .option('-w, --whole-word', 'match whole words only')
    .option('-i, --ignore-case', 'match upper and lower case alike')
    .addOption(option('--ignore-diacritics', 'match é and e alike', 'regex'))

    .optionsGroup('What to do:')
    .option('--replace <text>', 'replace each match; $& is the match, $1 a group', single)
    .option('--wrap <wrapper>', 'wrap each match in a tag name or an HTML stencil', single)
    .option('--mode <mode>', 'across tags: retain, align, first or whole')
    .option('--group <group>', 'edit only this capture group, by number or name', single)
    .option('--within <selector>', 'look only in these elements; repeatable', collect)
    .option('--except <selector>', 'leave out elements, or a /regex/; repeatable', collect)
    .option('--lang <language>', 'look only in text in this language; repeatable', collect)
    .option(
      '--once [group]',
      "take only a page's first match of each term, or of each value of this group",
      (value) => value === NO_VALUE || value,
    )
    .option('--limit <n>', 'take at most this many matches on a page', wholeNumber(0))
    .option('--idempotent', 'leave alone what an earlier run has done')
    .option('--attributes [names]', 'also replace in alt, title and the like, or in these')
    .option('--schemes <names>', 'let values bring these URL schemes too, as in ftp,sms', collect)
    .addOption(
      option('--config <file>', '{ actions, options } (default: fibrio.config.*)', ...ACTION_FLAGS),
    )

    .optionsGroup('How to read:')
    .option('--add-avoid <selector>', 'never look in these elements', collect)
    .option('--remove-avoid <selector>', 'look in these too, such as title or button', collect)
    .option('--add-bdry <selector>', 'let no match cross these elements', collect)
    .option('--remove-bdry <selector>', 'let matches cross these elements', collect)
    .option('--no-preset', 'start with no avoided elements and no boundaries')
    .option(
      '--template [regex]',
      'leave {{ }}, {% %}, <% %> and the like alone; or, with =regex, what that matches',
      (value, earlier: (true | string)[] = []) => [...earlier, value === NO_VALUE || value],
    )
    .option('--encoding <name>', 'read pages as this, whatever they declare')
    .option('--terms-encoding <name>', 'read the terms file as this')
    .option('--ignore <glob>', 'leave these files and folders alone; repeatable', collect)
    .option('--root <dir>', "the site's top folder, from which a page's route counts", single)
    .option('--files-from <file>', 'read paths from a file, or "-" for standard input', single)

    .optionsGroup('Output (one page goes to standard output; more need one of these):')
    .addOption(option('--write', 'edit the files in place', 'outDir', ...reports))
    .addOption(option('--out-dir <dir>', 'write the whole site there', ...reports))
    .addOption(option('--diff', 'show what would change', 'list'))
    .option('--check', 'name the files that would change, and exit with 1')
    .option('--list', 'print each match as path:line:column: text')
    .addOption(
      option(
        '--plain',
        'print the text as a tool wants it',
        'write',
        'outDir',
        ...reports,
      ).conflicts(ACTION_FLAGS.filter((name) => name !== 'within')),
    )

    .addOption(option('--report', 'print the pages and matches of each term', 'list', 'plain'))

    .optionsGroup('Other:')
    .option('--json', 'with --list, --plain or --report, print JSON lines')
    .option('--fields <names>', 'with --list, also print these groups or fields', single)
    .option('-j, --jobs <n>', 'use at most this many workers (default: the cores)', wholeNumber(1))
    .option('-q, --quiet', 'print no notes, progress, closing line or --check names')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EXAMPLES)
    .configureOutput({
      outputError: (text, write): void => write(text.replace(/^error:/, 'fibrio:')),
    })
    .exitOverride()
}

/**
 * In `--attributes site`, commander takes `site` for a list of names. This makes it a path again.
 */
function withPathAfterAttributes(flags: Flags, argv: string[]): Flags {
  const { attributes, paths } = flags
  if (typeof attributes !== 'string' || argv.includes(`--attributes=${attributes}`)) return flags
  const isPath = /^-$|[./\\*]/.test(attributes) || existsSync(attributes)
  return isPath ? { ...flags, attributes: true, paths: [attributes, ...paths] } : flags
}

/**
 * Gives `NO_VALUE` to a bare `--once` or `--template`, so that commander leaves the next word
 * alone. After `--once`, only a plain name that no file has is a group. `--template` takes a value
 * only after an `=`.
 */
function markBareFlags(argv: string[], { options }: Command): string[] {
  const marked = [...argv]
  for (let index = 0; index < argv.length && argv[index] !== '--'; index++) {
    const [flag, next = ''] = argv.slice(index, index + 2)
    if (options.some(({ long, required }) => required && long === flag)) index++
    else if (flag === '--template') marked[index] = `--template=${NO_VALUE}`
    else if (
      flag === '--once' &&
      (!/^[\p{L}_][\p{L}\p{M}\p{N}_ -]*$/u.test(next) || existsSync(next))
    ) {
      marked[index] = `--once=${NO_VALUE}`
    }
  }
  return marked
}

/** Refuses the flags that a task would ignore, and those that belong to a task that is not given. */
function checkTaskFlags(flags: Flags): void {
  for (const key of ['base', 'relative'] as const) {
    if (key in flags && flags.glossary === undefined) throw new Error(`--${key} needs --glossary`)
  }
  if (flags.to !== undefined && flags.rename === undefined) throw new Error('--to needs --rename')
  const task = taskFlagOf(flags)
  if (!task) return
  const own = task === '--glossary' ? ['glossary', 'wrap'] : ['rename']
  const taken = [...own, 'within', 'except', 'lang']
  const stray = [...ACTION_FLAGS, 'removeAvoid', 'removeBdry'].find(
    (key) => key in flags && !taken.includes(key),
  )
  const strayFlag = stray ? flagNamed(stray) : !flags.preset && '--no-preset'
  if (strayFlag) {
    const rules = 'which has its own rules for what to find and do'
    const instead = task === '--glossary' ? '--terms and --wrap' : '--find and --replace'
    const advice = ['find', 'regex', 'terms', 'rename'].includes(stray ?? '')
      ? 'run the command once for each, or list both in a config'
      : `leave it out, or set your own with ${instead}`
    throw new Error(`${strayFlag} cannot go with ${task}, ${rules}: ${advice}`)
  }
  if (task === '--rename' && flags.to === undefined) {
    throw new Error('--rename needs --to, with the new name')
  }
  // An empty name is far more often an unset shell variable than a wish to delete the old name.
  for (const key of ['rename', 'to'] as const) {
    if (flags[key]?.trim() === '') throw new Error(`--${key} needs a name, but it is empty`)
  }
  if (flags.relative && flags.paths.includes('-')) {
    throw new Error('--relative needs files, since standard input has no place in a site')
  }
}

function checkCombination(flags: Flags): void {
  const { paths, filesFrom, report } = flags
  const terms = flags.terms ?? flags.glossary
  checkTaskFlags(flags)
  if (report && terms === undefined) throw new Error('--report needs --glossary or --terms')
  if (report && flags.json && (flags.diff || flags.check)) {
    const other = flags.diff ? '--diff' : '--check'
    throw new Error(`--report --json cannot go with ${other}, whose output is not JSON`)
  }
  if (flags.json && !flags.list && !flags.plain && !report) throw new Error('--json needs --list')
  if (flags.fields !== undefined && !flags.list) throw new Error('--fields needs --list')
  if (flags.once === '') throw new Error("--once= needs a group's name")
  if (flags.template?.includes('')) throw new Error('--template= needs a regular expression')
  if (flags.termsEncoding && !terms) throw new Error('--terms-encoding needs --terms')
  // An empty path is far more often an unset shell variable than a wish for the current folder.
  if ([...paths, flags.outDir, flags.root, filesFrom, terms, flags.config].includes('')) {
    throw new Error('a path is empty')
  }
  if ([...paths, filesFrom, terms].filter((path) => path === '-').length > 1) {
    throw new Error('standard input can be read only once: name the other files')
  }
  if (paths.includes('-') && savesPages(flags)) {
    throw new Error(`${flags.write ? '--write' : '--out-dir'} needs files, not standard input`)
  }
}

/** Reads the command line. Throws a `CommanderError` once it has printed help or a complaint. */
export function parseArguments(argv: string[]): Flags {
  const command = defineCommand()
  command.parse(markBareFlags(argv, command), { from: 'user' })
  const flags = withPathAfterAttributes({ ...command.opts<Flags>(), paths: command.args }, argv)
  if (flags.paths.length === 0 && flags.filesFrom === undefined) flags.paths = ['-']
  checkCombination(flags)
  return flags
}
