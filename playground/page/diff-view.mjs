// Shows the pieces of a diff, and steps through its changes.
import { byId, element } from './dom.mjs'

const TAGS = { added: 'ins', removed: 'del', same: 'span', skipped: 'span' }
/** Characters with no shape, and spaces other than the plain one. Joiners of emoji are left alone. */
const INVISIBLE = /((?![ \t\r\n]|\ufe0f|\u200d\p{Extended_Pictographic})[\p{DI}\p{Z}\p{Cc}])/u
const NAMES = {
  '\u00a0': 'nbsp',
  '\u00ad': 'shy',
  '\u2009': 'thinsp',
  '\u200b': 'zwsp',
  '\u200c': 'zwnj',
  '\u200d': 'zwj',
  '\u202f': 'nnbsp',
  '\u2060': 'wj',
}
const END_TAGS = /^(?:<\/[^<>]+>)+$/

/** The style sheet draws the name, so the text of the diff stays that of the page. */
function labelled(character) {
  const code = character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')
  const label = element('span', { className: 'invisible', textContent: character })
  label.dataset.name = NAMES[character] ?? `U+${code}`
  return label
}

const isChange = (piece) => piece?.kind === 'added' || piece?.kind === 'removed'

function elementOf(piece) {
  const node = element(TAGS[piece.kind], { className: piece.kind })
  const parts = isChange(piece) ? piece.text.split(INVISIBLE) : [piece.text]
  // `split` puts the invisible characters at the odd indexes.
  parts.forEach((part, index) => node.append(index % 2 ? labelled(part) : part))
  return node
}

export class DiffView {
  #pane = byId('diff')
  /** The elements of each change. A removal with its addition is one change, and so is a wrapper. */
  #changes = []
  #current = 0

  constructor() {
    byId('previous').addEventListener('click', () => this.#goTo(this.#current - 1))
    byId('next').addEventListener('click', () => this.#goTo(this.#current + 1))
  }

  show(pieces) {
    const fragment = document.createDocumentFragment()
    this.#changes = []
    for (const [index, piece] of pieces.entries()) {
      const node = fragment.appendChild(elementOf(piece))
      if (!isChange(piece)) continue
      const continues = isChange(pieces[index - 1]) || END_TAGS.test(piece.text)
      if (continues && this.#changes.length > 0) this.#changes.at(-1).push(node)
      else this.#changes.push([node])
    }
    this.#pane.replaceChildren(fragment)
    byId('steps').hidden = this.#changes.length === 0
    if (this.#changes.length > 0) this.#goTo(0)
  }

  #goTo(index) {
    const count = this.#changes.length
    this.#changes[this.#current]?.forEach((node) => node.removeAttribute('aria-current'))
    this.#current = (index + count) % count
    const nodes = this.#changes[this.#current]
    nodes.forEach((node) => node.setAttribute('aria-current', true))
    const numbers = [this.#current + 1, count].map((number) => number.toLocaleString('en'))
    byId('position').textContent = numbers.join(' of ')
    // `scrollIntoView` would also scroll the window, away from the field that is being typed in.
    this.#pane.scrollTop = nodes[0].offsetTop - this.#pane.clientHeight / 2
  }
}
