// Finds the property names that must stay as they are written, since something that the build does not
// rewrite may use them: a program, a host, a dependency, a string, or another copy of this package.
// It goes by names alone, so a name that is visible in one place is kept in all.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import ts from 'typescript'
import { declarationsOf, fileAt, findAll, layerOf } from './source-files.mjs'

/** These layers handle no objects but our own, the language's, the web's and our dependencies'. */
const INNER_LAYERS = ['document', 'patterns', 'markup', 'engine', 'run', 'api']

export const isInner = (file) => INNER_LAYERS.includes(layerOf(file))

export const isPrivate = (member) =>
  (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) !== 0 ||
  member.name?.kind === ts.SyntaxKind.PrivateIdentifier

export const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node)

/** Whether the node names a property, as `a` does in `x.a`, `{ a: 1 }` and `const { a } = x`. */
export function isPropertyName(node) {
  if (!ts.isIdentifier(node)) return false
  const { parent } = node
  if (ts.isBindingElement(parent)) {
    const isKey = node === (parent.propertyName ?? parent.name)
    return isKey && ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken
  }
  const hasKey =
    ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent) || isMember(parent)
  return hasKey && parent.name === node
}

/** Whether a property's name also names a variable, as in `{ a }`. */
export const isShorthand = ({ parent }) =>
  ts.isShorthandPropertyAssignment(parent) || (ts.isBindingElement(parent) && !parent.propertyName)

const textsOf = (nodes) => nodes.map(({ text }) => text)
const wordsOf = (text) => text.match(/[\w$]+/g) ?? []
const propertyNamesIn = (roots) => textsOf(findAll(roots, isPropertyName))

/** The names that can reach even a private member: `x['a']`, `'a' in x` and `x as { a: 1 }`. */
export function namesOutsideTypeChecks(files) {
  const casts = findAll(files, ts.isAsExpression).map(({ type }) => type)
  return new Set([...textsOf(findAll(files, ts.isStringLiteralLike)), ...propertyNamesIn(casts)])
}

export function visibleNames(files, entries) {
  const outer = files.filter((file) => !isInner(file))
  const exposed = [...publicDeclarations(entries, files), ...typesSharedWithCopies(files)]
  return new Set([
    ...namesOutsideTypeChecks(files),
    // A list of keys or the name of a RegExp's group may be a word in a longer literal.
    ...textsOf(findAll(files, ts.isLiteralExpression)).flatMap(wordsOf),
    ...propertyNamesIn(outer),
    ...files.flatMap(namesOfImportedModules),
    ...namesReachedFrom(exposed, files),
    ...foreignNames(files.filter(isInner)),
  ])
}

/** After `import * as table`, the `a` of `table.a` is an export, which keeps its name. */
function namesOfImportedModules(file) {
  const modules = findAll(file, ts.isNamespaceImport).map(({ name }) => name.text)
  return findAll(file, ts.isPropertyAccessExpression)
    .filter(({ expression }) => modules.includes(expression.text))
    .map(({ name }) => name.text)
}

/** What the entry points export. */
function publicDeclarations(entries, files) {
  return entries
    .flatMap((path) => fileAt(files, resolve(path)).statements)
    .filter(
      (statement) =>
        ts.isExportDeclaration(statement) ||
        ts.isExportAssignment(statement) ||
        statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword),
    )
}

/** Under a `Symbol.for` key, `terms()`, `html` and the tasks hand values to another copy of the package. */
function typesSharedWithCopies(files) {
  const sharing = files.filter(({ text }) => text.includes("Symbol.for('fibrio-ts."))
  return findAll(sharing, ts.isTypeReferenceNode)
}

/** The members, other than private ones, of these declarations and of all that they lead to. */
function namesReachedFrom(roots, files) {
  const reached = new Set(roots)
  const names = []
  function visit(node) {
    if (ts.isBlock(node) || (isMember(node) && isPrivate(node))) return
    if (isPropertyName(node)) names.push(node.text)
    if (ts.isIdentifier(node) && (!isPropertyName(node) || isShorthand(node))) {
      const declarations = declarationsOf(node.text, node.getSourceFile(), files)
      for (const declaration of declarations) reached.add(declaration)
    }
    ts.forEachChild(node, visit)
  }
  for (const declaration of reached) visit(declaration)
  return names
}

/** The members in the declarations of the language, of the web, and of what these files import. */
function foreignNames(files) {
  const packages = findAll(files, ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => /^(@[^/]+\/)?\w[^/]*/.exec(moduleSpecifier.text)?.[0])
    .filter((name) => name && !name.startsWith('node:'))
  const folders = ['typescript/lib', 'domutils', 'cheerio-select', ...new Set(packages)]
  return folders.flatMap((name) => {
    const folder = join('node_modules', name)
    return readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.d.ts') && file !== 'typescript.d.ts')
      .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(/\b\w+(?=\??[:(<])/g) ?? [])
  })
}
