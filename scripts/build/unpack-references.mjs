// This goes into the web build, where it makes the table of named references when it is loaded.
// The layout is the one that the `entities` package reads: see its bin-trie-flags.

/** The code units of each reference, by each way to spell it. */
function unitsByName(packed) {
  const units = new Map()
  let first = 0
  const rows = packed.replace(/\.(.)/g, (_, letter) => letter.toUpperCase()).split(',')
  for (const row of rows) {
    const [names, step = 1, ...second] = row.split(':')
    first += Number(step)
    const text = String.fromCodePoint(first, ...second)
    const own = text.split('').map((unit) => unit.charCodeAt(0))
    for (const name of names.split(' ')) {
      if (name.endsWith('?')) units.set(name.slice(0, -1), own)
      units.set(`${name.replace('?', '')};`, own)
    }
  }
  return units
}

/** Takes what `packReferences` gives. From version 7 of `entities`, two letters share a slot. */
export function unpackReferences(packed, sharesSlots) {
  const units = unitsByName(packed)
  const names = [...units.keys()].sort()
  const tree = new Uint16Array(0x8000)
  let size = 0

  /** Writes the node of the names from `start` to `end`, which share `depth` letters. */
  function write(start, end, depth) {
    const node = size++
    if (names[start].length === depth) {
      for (const unit of units.get(names[start++])) tree[size++] = unit
      tree[node] = (size - node) << 14
    }
    const branches = []
    for (let at = start; at < end; at++) {
      if (at > start && names[at][depth] === names[at - 1][depth]) continue
      if (branches.push(at) % 2 || !sharesSlots) tree[size++] = names[at].charCodeAt(depth)
      else tree[size - 1] |= names[at].charCodeAt(depth) << 8
    }
    tree[node] |= branches.length << 7
    const slots = size
    size += branches.length
    for (let at = 0; at < branches.length; at++) {
      tree[slots + at] = write(branches[at], branches[at + 1] ?? end, depth + 1)
    }
    return node
  }

  write(0, names.length, 0)
  return tree
}
