// Runs the ```js blocks of a Markdown page. Each block stands alone. A `// => value` comment after
// an expression, on its line or the next, claims that it equals `value`: a JavaScript expression,
// which may go on over further comment lines that are indented by two spaces or more.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import ts from 'typescript'
import { loadEsm } from './esm'

export const ROOT = resolve(__dirname, '../..')
const PACKAGE = 'fibrio-ts'
const CLAIM = /^\s*\/\/ =>(.*(?:\n[ \t]*\/\/ {2}.*)*)/

export interface Example {
  line: number
  code: string
}

export function examplesIn(markdown: string): Example[] {
  const text = markdown.replaceAll('\r\n', '\n')
  return Array.from(text.matchAll(/^( *)```js\b.*\n([^]*?)^\1```/gm), (block) => ({
    line: text.slice(0, block.index).split('\n').length,
    code: block[2],
  }))
}

/** The expression whose value a comment after this statement speaks of. */
function subjectOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.at(-1)?.initializer
  if (!ts.isExpressionStatement(node)) return undefined
  const { expression } = node
  const isLog = ts.isCallExpression(expression) && expression.expression.getText() === 'console.log'
  return isLog ? expression.arguments[0] : expression
}

/** Turns each claim into a call of `__check(number, actual, expected)`. */
function withChecks(code: string): string {
  const insertions: [at: number, text: string][] = []
  const visit = (node: ts.Node) => {
    const subject = subjectOf(node)
    const claim = subject && CLAIM.exec(code.slice(node.end))
    if (subject && claim) {
      const expected = claim[1].replace(/\n[ \t]*\/\//g, '\n')
      insertions.push([subject.getStart(), `__check(${insertions.length}, `])
      insertions.push([subject.end, `, (${expected}\n))`])
    }
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest, true))
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, insertion]) => text.slice(0, at) + insertion + text.slice(at), code)
}

function toCommonJs(code: string): string {
  const { outputText, diagnostics = [] } = ts.transpileModule(code, {
    reportDiagnostics: true,
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
    },
  })
  if (diagnostics.length > 0) {
    throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'))
  }
  return outputText
}

/** Loads the built file that the package's `exports` give to `require`. */
function loadEntry(name: string): unknown {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  const target = manifest.exports[`.${name.slice(PACKAGE.length)}`]
  if (!target) throw new Error(`package.json does not export ${name}`)
  return jest.requireActual(join(ROOT, target.require ?? target))
}

function loadPackage(id: string): unknown {
  if (!/^(unified|remark-|rehype-)/.test(id)) return jest.requireActual(id)
  return { __esModule: true, ...loadEsm(`export * as all from '${id}'`).all }
}

/** Rejects if the example throws, or if a claim in it is false or is never reached. */
export async function runExample(code: string): Promise<void> {
  const checked = new Set<number>()
  const module = { exports: {} }
  const scope = {
    module,
    exports: module.exports,
    require: (id: string) => (id.split('/')[0] === PACKAGE ? loadEntry(id) : loadPackage(id)),
    console: { ...console, log() {} },
    __check(claim: number, actual: unknown, expected: unknown) {
      expect(actual).toEqual(expected)
      checked.add(claim)
      return actual
    },
  }
  const body = `return (async () => {\n${toCommonJs(withChecks(code))}\n})()`
  await new Function(...Object.keys(scope), body)(...Object.values(scope))
  const claims = code.split('// =>').length - 1
  if (checked.size !== claims) {
    throw new Error(`Only ${checked.size} of ${claims} "// =>" comments were checked`)
  }
}
