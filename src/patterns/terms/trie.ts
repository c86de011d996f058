/**
 * A trie of code units, stored in flat arrays. Most nodes have one child, which is stored as the
 * next node, so a walk reads memory in order. Only the other children go into a hash table.
 */
export class Trie {
  /** For each node, the index of the key that ends there, or -1. */
  readonly ends: Int32Array
  /** For each node, the code unit that leads to the next node, or -1. */
  private readonly units: Int32Array
  private readonly hasBranches: Uint8Array
  /**
   * The hash table. Each slot is a node, a code unit and the child. A child of 0 marks a free slot.
   */
  private readonly branches: Int32Array
  private readonly mask: number
  /** The children of the root for ASCII, where nearly every walk starts. */
  private readonly fromRoot = new Int32Array(128)
  private size = 1

  /** If two keys are equal, the first one counts. */
  constructor(keys: readonly (readonly number[])[]) {
    const capacity = keys.reduce((sum, key) => sum + key.length, 1)
    this.ends = new Int32Array(capacity).fill(-1)
    this.units = new Int32Array(capacity).fill(-1)
    this.hasBranches = new Uint8Array(capacity)
    this.mask = 2 ** Math.ceil(Math.log2(keys.length * 2 + 2)) - 1
    this.branches = new Int32Array((this.mask + 1) * 3)
    keys.forEach((key, keyIndex) => {
      let node = 0
      for (const unit of key) node = this.step(node, unit) || this.addChild(node, unit)
      if (this.ends[node] < 0) this.ends[node] = keyIndex
    })
  }

  /** Gives the child of `node` for `unit`, or 0 if there is none. The root is node 0. */
  step(node: number, unit: number): number {
    if (this.units[node] === unit) return node + 1
    if (node === 0 && unit < 128) return this.fromRoot[unit]
    return this.hasBranches[node] ? this.branches[this.slotOf(node, unit) + 2] : 0
  }

  private slotOf(node: number, unit: number): number {
    const { branches, mask } = this
    for (let hash = Math.imul(node * 131 + unit, 0x9e3779b1) >>> 8; ; hash++) {
      const slot = (hash & mask) * 3
      if (branches[slot + 2] === 0) return slot
      if (branches[slot] === node && branches[slot + 1] === unit) return slot
    }
  }

  private addChild(node: number, unit: number): number {
    const child = this.size++
    if (child === node + 1) this.units[node] = unit
    else if (node === 0 && unit < 128) this.fromRoot[unit] = child
    else {
      this.hasBranches[node] = 1
      this.branches.set([node, unit, child], this.slotOf(node, unit))
    }
    return child
  }
}
