// Writes the value of a constant such as `LINE_FEED` where it is used. A minifier leaves most of these
// as variables, since it cannot tell that they are set before their first use.
import ts from 'typescript'
import { declarationsOf, findAll } from './source-files.mjs'

const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/
/** A number, or arithmetic on numbers such as `2 ** 30 - 1`. */
const ARITHMETIC = /^(?:0x[\da-f]+\b|[\d_\s*<+-])+$/i

/** Gives the edits for one of the source's files. */
export function inlineConstants(file, files) {
  const identifiers = findAll(file, ts.isIdentifier).filter(({ text }) => CONSTANT_NAME.test(text))
  const shadowed = new Set(identifiers.filter(isLocalDeclaration).map(({ text }) => text))
  return identifiers.flatMap((identifier) => {
    if (!isRead(identifier) || shadowed.has(identifier.text)) return []
    const [declaration] = declarationsOf(identifier.text, file, files)
    if (!declaration || !isNumberConstant(declaration)) return []
    // A parenthesis at the start of a statement would join that to the line before.
    if (ts.findAncestor(identifier, ts.isStatement).pos === identifier.pos) return []
    return [[identifier, `(${declaration.initializer.getText()})`]]
  })
}

/** Whether the identifier stands for a value, and is no key, label, type or declared name. */
function isRead(identifier) {
  const { parent } = identifier
  const isName = [parent.name, parent.propertyName, parent.label].includes(identifier)
  return !isName && !ts.isTypeNode(parent) && !ts.isQualifiedName(parent)
}

function isLocalDeclaration(identifier) {
  const { parent } = identifier
  if (parent.name !== identifier) return false
  if (ts.isVariableDeclaration(parent)) return !ts.isSourceFile(parent.parent.parent.parent)
  return ts.isParameter(parent) || ts.isBindingElement(parent)
}

function isNumberConstant(declaration) {
  return (
    ts.isVariableDeclaration(declaration) &&
    (declaration.parent.flags & ts.NodeFlags.Const) !== 0 &&
    declaration.initializer !== undefined &&
    ARITHMETIC.test(declaration.initializer.getText())
  )
}
