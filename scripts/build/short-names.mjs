// Gives short names to the properties that only our own code can see. A user's minifier cannot tell
// which those are, so it shortens none. Classes use the same few letters over and over, since gzip
// gains far more from a `this.t` in every class than from a name that is merely short.
import ts from 'typescript'
import { declarationsOf, findAll } from './source-files.mjs'
import {
  isInner,
  isMember,
  isPrivate,
  isPropertyName,
  isShorthand,
  namesOutsideTypeChecks,
  visibleNames,
} from './visible-names.mjs'

/** The letters are in the order in which a minifier uses them, since gzip codes those in fewer bits. */
const LETTERS = [...'tenrsiocalufhdpmgxbywvkjzqTESACNIORLPDMBFUHWGVKXYJQZ']
const PAIRS = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))

/** Returns a function that gives the edits for one of the source's files. */
export function shortNames(files, entries) {
  const written = new Set(findAll(files, isPropertyName).map(({ text }) => text))
  const visible = visibleNames(files, entries)
  const unchecked = namesOutsideTypeChecks(files)
  const unusedPairs = PAIRS.filter((name) => !written.has(name) && !visible.has(name))

  const families = classFamilies(files)
  const classOnly = classOnlyNames(files, families)
  const inner = innerNames(files, visible)
  const byName = new Map()
  const byUse = new Map()

  // A name that plain objects have gets a pair of its own, since such objects are merged and probed.
  for (const name of inner) if (!classOnly.has(name)) byName.set(name, take(unusedPairs))

  // Any other name only has to differ from the rest in its family of classes.
  for (const family of families) {
    const members = memberNames(family)
    const unused = [...LETTERS.filter((letter) => !members.has(letter)), ...unusedPairs]
    const privates = family.filter((type) => isInner(type.getSourceFile())).flatMap(privateUses)
    for (const uses of privates.filter(([{ text }]) => !unchecked.has(text))) {
      const short = take(unused)
      for (const use of uses) byUse.set(use, short)
    }
    for (const name of members) {
      if (inner.has(name) && classOnly.has(name)) byName.set(name, take(unused))
    }
  }

  return (file) =>
    findAll(file, isPropertyName).flatMap((use) => {
      const short = byUse.get(use) ?? byName.get(use.text)
      if (!short) return []
      return [[use, isShorthand(use) ? `${short}: ${use.text}` : short]]
    })
}

function take(names) {
  if (names.length === 0) throw new Error('There are no short names left')
  return names.shift()
}

const nameOf = ({ name }) => (name && ts.isIdentifier(name) ? name.text : '')

const memberNames = (family) => new Set(family.flatMap(({ members }) => members.map(nameOf)))

const keysOfLiterals = (files) =>
  findAll(files, ts.isObjectLiteralExpression).flatMap(({ properties }) => properties.map(nameOf))

/** Groups the classes. A family is a class that extends none of ours, with all that descend from it. */
function classFamilies(files) {
  function rootOf(type) {
    const clause = type.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    if (!clause) return type
    const { expression } = clause.types[0]
    const declarations = declarationsOf(expression.getText(), type.getSourceFile(), files)
    const base = declarations.find(ts.isClassDeclaration)
    if (!ts.isIdentifier(expression) || (declarations.length > 0 && !base)) {
      throw new Error(`The web build cannot tell which class ${expression.getText()} is`)
    }
    return base ? rootOf(base) : type
  }
  const families = new Map()
  for (const type of findAll(files, ts.isClassLike)) {
    const root = rootOf(type)
    families.set(root, [...(families.get(root) ?? []), type])
  }
  return [...families.values()]
}

/**
 * The names that one family declares and nothing else does, so that TypeScript lets them be read only
 * from its instances. A cast would get around that, so a family that is named in one has no such names.
 */
function classOnlyNames(files, families) {
  const casts = findAll(files, ts.isAsExpression).map(({ type }) => type)
  const castTo = new Set(findAll(casts, ts.isIdentifier).map(({ text }) => text))
  const taken = new Set([...keysOfLiterals(files), ...findAll(files, ts.isTypeElement).map(nameOf)])
  const names = new Set()
  for (const family of families) {
    const isCastTo = family.some((type) => castTo.has(nameOf(type)))
    for (const name of memberNames(family)) {
      if (taken.has(name) || isCastTo) names.delete(name)
      else names.add(name)
      taken.add(name)
    }
  }
  return names
}

/**
 * The members of the inner layers' types that are not visible. They are renamed wherever they stand.
 * A key in lower case stays, since its object may be a table of tags, attributes or encodings.
 */
function innerNames(files, visible) {
  const tableKeys = new Set(keysOfLiterals(files).filter((name) => !/[a-z][A-Z]/.test(name)))
  const members = findAll(files.filter(isInner), (node) => isMember(node) && !isPrivate(node))
  return new Set(
    members.map(nameOf).filter((name) => name && !visible.has(name) && !tableKeys.has(name)),
  )
}

/**
 * Lists the uses of each private member of a class. TypeScript allows none outside the class. A member
 * is left out if the class also has its name on something other than `this`, as in `other.size`, since
 * only a type could tell whether that is the same member.
 */
function privateUses(type) {
  const uses = findAll(type, isPropertyName)
  return [...new Set(type.members.filter(isPrivate).map(nameOf))]
    .map((name) => uses.filter(({ text }) => text === name))
    .filter((named) => named.length > 0 && named.every((use) => isOnThis(use, type)))
}

function isOnThis({ parent }, type) {
  if (isMember(parent)) return parent.parent === type
  const object = ts.isBindingElement(parent)
    ? ts.isVariableDeclaration(parent.parent.parent) && parent.parent.parent.initializer
    : parent.expression
  if (object?.kind !== ts.SyntaxKind.ThisKeyword) return false
  const ownerOfThis = ts.findAncestor(
    object,
    (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
  )
  return ownerOfThis.parent === type
}
