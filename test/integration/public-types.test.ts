// Fails when the public types change. If the change is meant, run `npm run build`, accept it with
// `npx jest public-types -u`, and commit the snapshot.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import ts from 'typescript'

const DIST = join(__dirname, '../../dist')
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

/** Lists the declaration files in a folder and below it, in a fixed order. */
function declarationFiles(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  const declarations = paths.filter((path) => /\.d\.[cm]?ts$/.test(path)).sort()
  if (declarations.length === 0) throw new Error(`${folder} has no types: run "npm run build"`)
  return declarations.map((path) => join(folder, path))
}

/** Gives the statement around a declaration, such as `const a` for the variable `a`. */
function statementOf(declaration: ts.Node) {
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
}

function isPrivateMember(node: ts.Node) {
  if (!ts.isClassElement(node) || ts.isConstructorDeclaration(node)) return false
  return Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private)
}

/**
 * Prints what each entry in a folder exports, and every declaration that those exports lead to.
 *
 * The bundler decides which chunk holds a declaration, and renames a clashing `Match` to `Match$1`.
 * Neither shows here. Imports are resolved, and declarations are sorted by their own names. Where
 * two have the same name, the one that is reached later is numbered, as in `Match_2`.
 */
class TypePrinter {
  private readonly checker: ts.TypeChecker
  private readonly entries: ts.SourceFile[]
  private readonly names = new Map<ts.Symbol, string>()

  constructor(folder: string) {
    const files = declarationFiles(folder)
    const options = { module: ts.ModuleKind.Node16, noLib: true, noResolve: true, types: [] }
    const program = ts.createProgram(files, options)
    this.checker = program.getTypeChecker()
    const entries = files.filter((file) => dirname(file) === folder)
    // The main entry comes first, so that its types keep their plain names.
    const main = entries.filter((file) => basename(file) === 'index.d.ts')
    this.entries = [...new Set([...main, ...entries])].map((file) => program.getSourceFile(file)!)
  }

  print() {
    const exportLists = this.entries.map((entry) => this.printExports(entry))
    const declarations = new Map<string, string>()
    // Printing a declaration adds the names that it refers to, and this loop reaches those too.
    for (const [symbol, name] of this.names) {
      const statements = symbol.declarations!.map(statementOf)
      declarations.set(name, statements.map((node) => this.printStatement(node)).join('\n'))
    }
    const sorted = [...declarations.keys()].sort().map((name) => declarations.get(name))
    return [...exportLists, ...sorted].join('\n\n')
  }

  private printExports(entry: ts.SourceFile) {
    const symbols = this.checker.getExportsOfModule(this.checker.getSymbolAtLocation(entry)!)
    symbols.sort((a, b) => (a.name < b.name ? -1 : 1))
    const lines = symbols.map((symbol) => {
      const isTypeOnly = ts.isTypeOnlyExportDeclaration(symbol.declarations![0])
      const isValue = !isTypeOnly && this.resolve(symbol).flags & ts.SymbolFlags.Value
      return `    ${isValue ? '' : 'type '}${this.nameOf(symbol)} as ${symbol.name}`
    })
    return [`${basename(entry.fileName)} exports`, ...lines].join('\n')
  }

  private printStatement(statement: ts.Node) {
    const visit = (node: ts.Node): ts.Node | undefined => {
      if (isPrivateMember(node)) return undefined
      const symbol = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined
      const name = symbol && this.nameOf(symbol)
      return name ? ts.factory.createIdentifier(name) : ts.visitEachChild(node, visit, undefined)
    }
    return printer.printNode(ts.EmitHint.Unspecified, visit(statement)!, statement.getSourceFile())
  }

  private resolve(symbol: ts.Symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol
  }

  /** Names a top-level declaration or an import. Members and parameters give undefined. */
  private nameOf(symbol: ts.Symbol) {
    const target = this.resolve(symbol)
    const declaration = target.declarations?.[0]
    if (!declaration) return importedName(symbol)
    if (!ts.isSourceFile(statementOf(declaration).parent)) return undefined
    if (!this.names.has(target)) {
      const ownName = target.name.replace(/\$\d+$/, '')
      const taken = new Set(this.names.values())
      let name = ownName
      for (let number = 2; taken.has(name); number++) name = `${ownName}_${number}`
      this.names.set(target, name)
    }
    return this.names.get(target)
  }
}

/** Names a type from another package together with that package, as in `import('cheerio').Cheerio`. */
function importedName(symbol: ts.Symbol) {
  const declaration = symbol.declarations?.[0]
  const statement = declaration && ts.findAncestor(declaration, ts.isImportDeclaration)
  if (!statement) return undefined
  const module = `import(${statement.moduleSpecifier.getText()})`
  if (ts.isNamespaceImport(declaration)) return module
  if (!ts.isImportSpecifier(declaration)) return `${module}.default`
  return `${module}.${(declaration.propertyName ?? declaration.name).text}`
}

function printWithoutComments(file: string) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)
  return `${basename(file)}\n${printer.printFile(source)}`
}

/** Jest writes a missing snapshot and passes, unless it knows that it runs in CI. This never does. */
function expectCommittedSnapshot(text: string) {
  const { snapshotState } = expect.getState()
  const addedBefore = snapshotState.added
  expect(text).toMatchSnapshot()
  if (snapshotState.added > addedBefore) {
    throw new Error('The snapshot was missing and has been written. Review it and commit it.')
  }
}

describe('the public types', () => {
  it('have the declarations of the snapshot', () => {
    expectCommittedSnapshot(new TypePrinter(join(DIST, 'types')).print())
  })

  it('are offered to import and require as in the snapshot', () => {
    const files = declarationFiles(join(DIST, 'entries'))
    expectCommittedSnapshot(files.map(printWithoutComments).join('\n'))
  })
})

describe('the printed form', () => {
  /** Prints a build whose `index.d.ts` has the given text, and may import from `chunk.d.ts`. */
  function print(index: string, chunk = 'export {}') {
    const folder = mkdtempSync(join(tmpdir(), 'fibrio-types-'))
    try {
      mkdirSync(join(folder, 'shared'))
      writeFileSync(join(folder, 'index.d.ts'), index)
      writeFileSync(join(folder, 'shared/chunk.d.ts'), chunk)
      return new TypePrinter(folder).print()
    } finally {
      rmSync(folder, { recursive: true })
    }
  }

  const whole = `
    import { Text } from 'domhandler'
    interface Match$1 { node: Text }
    interface Match extends Match$1 { index: number }
    declare function find(text: string): Match
    export { find }`

  it('does not depend on chunks, renamed types or comments', () => {
    const index = `
      import { Match as Base } from './shared/chunk.js'
      /** Finds text. */
      declare function find(text: string): Match$1
      interface Match$1 extends Base { index: number }
      export { find }`
    const chunk = `
      import { Text as Text$1 } from 'domhandler'
      interface Match { node: Text$1 }
      export type { Match }`
    expect(print(index, chunk)).toBe(print(whole))
  })

  it.each([
    ['a parameter', 'text: string', 'text?: string'],
    ['a type that is not exported', 'node: Text', 'node: Text[]'],
    ['which of two types with one name is meant', '): Match', '): Match$1'],
    ['the package of a type', 'domhandler', 'hast'],
    ['an exported name', '{ find }', '{ find as search }'],
    ['a value to a type', 'export {', 'export type {'],
  ])('shows a change of %s', (_what, before, after) => {
    expect(print(whole.replace(before, () => after))).not.toBe(print(whole))
  })
})
