// Finds the likely cause of a failure in the typed code, and the line that it is on.
import { nodesIn, parseModule, stringIn } from './syntax-tree.mjs'

const CLOSERS = [')', ']', '}', '`', "'", '"']
const OPENER_OF = { ')': '(', ']': '[', '}': '{' }
/** How many lines before a syntax error are tried as its cause. */
const LINES_TRIED = 60
/** A group that is repeated and holds a repetition or a choice, such as `(a+)+` or `(a|aa)*`. */
const NESTED_REPETITION = /[+*}|].*\)(?:[+*]|\{\d+,)/
const LOOPS = ['WhileStatement', 'DoWhileStatement', 'ForStatement']

function parses(code) {
  try {
    parseModule(code)
    return true
  } catch {
    return false
  }
}

const indentOf = (line) => line.search(/\S/)
const countIn = (line, character) => line.split(character).length - 1

/** Whether a line leaves a bracket open, though the next line is not indented as its content. */
function leavesOpen(lines, index, closer) {
  const line = lines[index]
  if (!(closer in OPENER_OF)) return countIn(line, closer) % 2 === 1
  const next = lines.slice(index + 1).find((one) => one.trim()) ?? ''
  const isOpen = countIn(line, OPENER_OF[closer]) > countIn(line, closer)
  return isOpen && indentOf(next) <= indentOf(line)
}

/** Each way to put one character into a line: at its end, or among the punctuation that ends it. */
function* insertionsInto(line, character) {
  const code = line.replace(/\s+\/\/.*|\s+$/, '')
  for (let at = code.length; at > 0; at--) {
    yield code.slice(0, at) + character + code.slice(at)
    if (!/[\s,;)\]}]/.test(code[at - 1])) return
  }
}

/** The line that lacks one character without which the code does not parse, and that character. */
function missingCharacter(code, errorLine) {
  const lines = code.split('\n')
  const repairs = []
  for (let index = errorLine - 1; index >= Math.max(0, errorLine - LINES_TRIED); index--) {
    for (const character of [',', ...CLOSERS]) {
      const mends = (line) => parses(lines.with(index, line).join('\n'))
      if (![...insertionsInto(lines[index], character)].some(mends)) continue
      const repair = { line: index + 1, character }
      if (character !== ',' && leavesOpen(lines, index, character)) return repair
      repairs.push(repair)
    }
  }
  return repairs[0]
}

/** A parser notices a missing bracket or comma only later, often at the end of the code. */
export function explainSyntaxError(error, code) {
  if (!error.loc) return error
  const message = error.message.replace(/ \(\d+:\d+\)$/, '')
  const missing = missingCharacter(code, error.loc.line)
  const hint = missing ? `. A ${missing.character} seems to be missing` : ''
  const typedLine = missing?.line ?? error.loc.line
  return Object.assign(new SyntaxError(message + hint), { typedLine })
}

/**
 * The line of the key or value that one of the package's messages names, as in `the unknown key "wrp"`
 * or `when must be a function`. The stack of such an error shows only where the call began.
 */
function lineNamedIn(message, tree) {
  const nodes = [...nodesIn(tree, ({ type }) => type === 'ImportDeclaration')]
  const keys = nodes.flatMap(({ type, key }) => (type === 'Property' ? key : []))
  const textOf = (node) => node.name ?? stringIn(node)
  const isQuoted = (node) => textOf(node) && message.includes(JSON.stringify(textOf(node)))
  const subject = /^(?:The )?(?:option )?(\w+) must /.exec(message)?.[1]
  const suspects = [
    keys.filter((key) => message.includes('unknown') && isQuoted(key)),
    nodes.filter((node) => stringIn(node) && isQuoted(node)),
    keys.filter((key) => subject && textOf(key) === (subject === 'pattern' ? 'find' : subject)),
  ]
  return suspects.find((found) => found.length === 1)?.[0].loc.start.line
}

/** The line of the typed code that an error came from, if that is known. */
export function lineOf(error, tree) {
  if (error?.typedLine) return error.typedLine
  const frames = [...String(error?.stack).matchAll(/(blob:)?https?:\S+?:(\d+):\d+\)?$/gm)]
  const isTyped = ([, blob]) => blob !== undefined
  const isFromPackage = frames.length > 0 && !isTyped(frames[0])
  const named = isFromPackage ? lineNamedIn(String(error.message), tree) : undefined
  return named ?? frames.find(isTyped)?.[2]
}

/** The source of a RegExp literal or of a call of `RegExp`, without its escapes and classes. */
function structureOf(node) {
  const source = node.callee?.name === 'RegExp' ? stringIn(node.arguments[0]) : node.regex?.pattern
  return source?.replace(/\\[pPu]\{.*?\}|\\./g, 'x').replace(/\[.*?\]/g, 'x') ?? ''
}

/** A sentence on what in the code is most likely to keep it busy for seconds. */
export function slowCauseIn(tree) {
  const nodes = [...nodesIn(tree)]
  const nested = nodes.find((node) => NESTED_REPETITION.test(structureOf(node)))
  const loop = nodes.find(({ type }) => LOOPS.includes(type))
  const repeating = nodes.find((node) => /[+*]/.test(structureOf(node)))
  const regExp = nested ?? (loop ? undefined : repeating)
  const causes = []
  if (regExp) {
    const { line } = regExp.loc.start
    causes.push(`the RegExp on line ${line} backtracks, as (a+)+b does on a long run of a's`)
  }
  if (loop) causes.push(`the loop on line ${loop.loc.start.line} never ends`)
  if (causes.length === 0) causes.push('a callback is slow, or the page is very large')
  return `The likely cause is that ${causes.join(', or that ')}.`
}
