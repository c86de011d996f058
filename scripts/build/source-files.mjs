// Reads and rewrites the syntax of the source, for the plugins that make the web build small.
// It asks for no types, since that would take longer than the rest of the build.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import ts from 'typescript'

const PARSE_OPTIONS = {
  languageVersion: ts.ScriptTarget.Latest,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
}

function parse(path) {
  return ts.createSourceFile(path, readFileSync(path, 'utf8'), PARSE_OPTIONS, true)
}

/** Gives the syntax tree of each TypeScript file in a folder, in an order that does not vary. */
export function parseFolder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
    .sort()
    .map((name) => parse(resolve(folder, name)))
}

export function fileAt(files, path) {
  // TypeScript writes a file's name with forward slashes on every system.
  const name = path.replaceAll(sep, '/')
  return files.find(({ fileName }) => fileName === name)
}

/** Gives `engine` for src/engine/read/walk.ts, and `lazy.ts` for src/lazy.ts. */
export function layerOf(file) {
  return relative('src', file.fileName).split(sep)[0]
}

/** Lists the nodes that pass the test, in source order. `roots` is a node or a list of nodes. */
export function findAll(roots, test) {
  const found = []
  function visit(node) {
    if (test(node)) found.push(node)
    ts.forEachChild(node, visit)
  }
  for (const root of [roots].flat()) visit(root)
  return found
}

/**
 * Lists the top-level declarations that a name stands for in a file, through its named imports too.
 * A function with overloads has several, and so has a class with an interface of the same name.
 */
export function declarationsOf(name, file, files) {
  return file.statements.flatMap((statement) => {
    const specifiers = (statement.importClause?.namedBindings ?? statement.exportClause)?.elements
    const specifier = specifiers?.find((specifier) => specifier.name.text === name)
    if (specifier && statement.moduleSpecifier) {
      const path = resolve(dirname(file.fileName), statement.moduleSpecifier.text)
      const source = fileAt(files, `${path}.ts`) ?? fileAt(files, `${path}/index.ts`)
      return source ? declarationsOf(specifier.propertyName?.text ?? name, source, files) : []
    }
    const declarations = statement.declarationList?.declarations ?? [statement]
    return declarations.filter((declaration) => declaration.name?.text === name)
  })
}

/** Gives the text of a file with some nodes replaced. Each edit is `[node, text]`. */
export function applyEdits(file, edits) {
  let text = ''
  let copied = 0
  for (const [node, replacement] of edits.toSorted(([a], [b]) => a.pos - b.pos)) {
    if (node.getStart() < copied) throw new Error(`Two edits overlap in ${file.fileName}`)
    text += file.text.slice(copied, node.getStart()) + replacement
    copied = node.end
  }
  return text + file.text.slice(copied)
}
