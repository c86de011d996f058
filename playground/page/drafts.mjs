// The user's work, in memory and in localStorage.
//
// There is one page of the user's own, which goes with every example, and a draft of the code for
// each example. An example from a link stands apart, with its own page. It is stored only once it
// has been edited, and until its code has been allowed to run, the stored copy says so too.

const STORAGE_KEY = 'fibrio-ts playground'
/** The id of the example that came from a link. */
export const LINK = 'link'

function readStorage() {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY)) }
  } catch {
    return {}
  }
}

export class Drafts {
  #examples
  #tab
  /** It has the keys `id`, `page`, `earlierPage`, `showsSample`, `link`, `tab` and `code ID`. */
  #state = readStorage()
  #isLinkUnedited = false
  /** This is false once the browser has refused to store a draft. */
  areStored = true

  /** `tab` tells this browser tab from others that share the storage. */
  constructor(examples, tab) {
    this.#examples = examples
    this.#tab = tab
  }

  /** Whether the last draft in storage came from this browser tab. */
  get areFromThisTab() {
    return this.#state.tab === this.#tab
  }

  get hasStoredWork() {
    return this.#state.tab !== undefined
  }

  get hasLink() {
    return Boolean(this.#state.link)
  }

  get hasEarlierPage() {
    return this.#state.earlierPage !== undefined
  }

  /** The example that is open, with the `html` and `code` that the fields show. */
  get current() {
    const { id, page, showsSample, link } = this.#state
    if (id === LINK && link) return { id, ...link, isUnedited: this.#isLinkUnedited }
    const example = this.#examples.find((one) => one.id === id) ?? this.#examples[0]
    const showsOwnPage = page !== undefined && !showsSample
    const code = this.#state[`code ${example.id}`] ?? example.code
    return {
      id: example.id,
      about: example.about,
      html: showsOwnPage ? page : example.html,
      code,
      hasOwnPage: page !== undefined,
      showsOwnPage,
      hasOwnCode: code !== example.code,
      mayRun: true,
    }
  }

  openLink({ html, code }) {
    this.#isLinkUnedited = true
    Object.assign(this.#state, { id: LINK, link: { html, code, mayRun: false } })
  }

  allowLink() {
    const link = { ...this.#state.link, mayRun: true }
    if (this.#isLinkUnedited) this.#state.link = link
    else this.#save({ link })
  }

  pick(id) {
    if (id === LINK && this.#isLinkUnedited) this.#state.id = id
    else this.#save({ id })
  }

  editCode(code) {
    const { id } = this.current
    if (id === LINK) this.#editLink({ code })
    else this.#save({ id, [`code ${id}`]: code })
  }

  resetCode() {
    this.editCode(undefined)
  }

  editPage(page) {
    const { id, showsOwnPage } = this.current
    if (id === LINK) this.#editLink({ html: page })
    else if (showsOwnPage) this.#save({ id, page, showsSample: false })
    // An edited sample becomes the user's page, and the page that it replaces is kept.
    else this.#save({ id, page, showsSample: false, earlierPage: this.#state.page })
  }

  toggleSample() {
    this.#save({ showsSample: !this.#state.showsSample })
  }

  swapPages() {
    const { page, earlierPage } = this.#state
    this.#save({ page: earlierPage, earlierPage: page, showsSample: false })
  }

  #editLink(change) {
    this.#isLinkUnedited = false
    this.#save({ id: LINK, link: { ...this.#state.link, ...change } })
  }

  /** Only the keys that have changed are written, so that the drafts of other tabs stay. */
  #save(change) {
    Object.assign(this.#state, change)
    try {
      const stored = { ...readStorage(), ...change, tab: this.#tab }
      localStorage.setItem(STORAGE_KEY, JSON.stringify(stored))
      this.#state.tab = this.#tab
    } catch {
      this.areStored = false
    }
  }
}
