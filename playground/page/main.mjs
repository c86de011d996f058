// Connects the fields and buttons of the page to the drafts, the runner and the result.
/* global RECIPES */
import { DiffView } from './diff-view.mjs'
import { byId, element } from './dom.mjs'
import { Drafts, LINK } from './drafts.mjs'
import { copy, download } from './export.mjs'
import { exampleIn, fragmentOf, holdsExample } from './link.mjs'
import { PageField } from './page-field.mjs'
import { showPreview } from './preview.mjs'
import { Runner } from './runner.mjs'
import { TASK_EXAMPLES } from './task-examples.mjs'

const PAUSE_IN_TYPING = 250
const ABOUT_LINK = 'This example came from a link. Your own drafts are under the other examples.'
const GROUPS = { Tasks: TASK_EXAMPLES, Recipes: RECIPES }

const examples = Object.entries(GROUPS).flatMap(([group, members]) =>
  members.map((example) => ({ ...example, group, id: `${group}/${example.title}` })),
)
// The state of a history entry survives a reload, but is no part of a link.
const tab = history.state?.tab ?? Math.random()
const drafts = new Drafts(examples, tab)
const diffView = new DiffView()
const runner = new Runner(showResult, (text) => (byId('status').textContent = text))
const pageField = new PageField(byId('html'), (page) => {
  drafts.editPage(page)
  update(PAUSE_IN_TYPING)
})
const linkOption = new Option('From a link', LINK)
let output
let pause

const notify = (text) => (byId('notice').textContent = text)

const isShown = ({ html, code }) => html === drafts.current.html && code === drafts.current.code

function summaryOf(result) {
  const { matches } = result
  const noun = matches === 1 ? 'match' : 'matches'
  const count = matches === undefined ? '' : `${matches.toLocaleString('en')} ${noun}`
  if (result.output !== drafts.current.html) return count || 'Changed'
  return count ? `${count}, no change` : 'No change'
}

function setOutput(html) {
  output = html
  byId('copy').disabled = html === undefined
  byId('download').disabled = html === undefined
}

function showResult(result) {
  setOutput(result.output)
  byId('error').textContent = result.error ?? ''
  byId('action').setAttribute('aria-invalid', 'error' in result)
  byId('status').textContent = output === undefined ? 'No result' : summaryOf(result)
  byId('diff').setAttribute('aria-busy', false)
  diffView.show(result.diff ?? [])
  showPreview(output ?? '')
}

function showDraft() {
  const { id, about, html, code, hasOwnPage, showsOwnPage, hasOwnCode, mayRun } = drafts.current
  if (drafts.hasLink && !linkOption.isConnected) byId('example').append(linkOption)
  byId('example').value = id
  const parts = (about ?? ABOUT_LINK).split('`')
  byId('about').replaceChildren(
    ...parts.map((text, index) => (index % 2 ? element('code', { textContent: text }) : text)),
  )
  pageField.show(html)
  if (byId('action').value !== code) byId('action').value = code
  byId('sample').hidden = !hasOwnPage
  byId('sample').textContent = showsOwnPage ? 'Show the sample' : 'Show my page'
  byId('earlier').hidden = !showsOwnPage || !drafts.hasEarlierPage
  byId('reset').hidden = !hasOwnCode
  byId('consent').hidden = mayRun
  notify(drafts.areStored ? '' : 'This browser did not store the draft. Copy the link to keep it.')
}

/** Makes the address a link to what the fields show, and tells whether that fits into one. */
async function updateAddress() {
  const draft = drafts.current
  const fragment = await fragmentOf(draft)
  if (isShown(draft)) {
    // Where storage does not hold what is shown, a reload has to read the address as a link.
    const isStored = drafts.areStored && !drafts.current.isUnedited
    history.replaceState(isStored ? { tab } : null, '', location.href.split('#')[0] + fragment)
  }
  return fragment !== ''
}

/** Shows the open draft, and runs it after `delay` if it may run. */
function update(delay = 0, { keepsAddress = false } = {}) {
  showDraft()
  clearTimeout(pause)
  runner.stop()
  setOutput(undefined)
  byId('diff').setAttribute('aria-busy', true)
  pause = setTimeout(() => {
    const { html, code, mayRun } = drafts.current
    if (!keepsAddress) updateAddress()
    if (mayRun) runner.run(code, html)
    else showResult({})
  }, delay)
}

async function openAddress() {
  const isOwnAddress = history.state?.tab === tab && drafts.areFromThisTab
  if (isOwnAddress || !holdsExample(location.hash)) {
    update(0, { keepsAddress: !drafts.hasStoredWork })
    return
  }
  clearTimeout(pause)
  const example = await exampleIn(location.hash)
  // After a reload, the address may hold just the draft that another tab has stored.
  const isDraft = history.state?.tab === tab && example && isShown(example)
  if (example && !isDraft) drafts.openLink(example)
  update(0, { keepsAddress: true })
  if (!example) notify('The example in this link cannot be read. The link may have been cut short.')
}

async function copyLink() {
  if (!(await updateAddress())) notify('This page is too large for a link.')
  else if (await copy(location.href))
    notify('The link is copied. It holds the page and the action.')
  else notify('The browser refused to copy. The link is in the address bar.')
}

async function copyOutput() {
  const wasCopied = await copy(output)
  notify(wasCopied ? 'The edited page is copied.' : 'The browser refused to copy. Use Download.')
}

function changeDraftOn(type, id, change, delay) {
  byId(id).addEventListener(type, ({ target }) => {
    change(target.value)
    update(delay)
  })
}

for (const label of Object.keys(GROUPS)) {
  const members = examples.filter(({ group }) => group === label)
  const group = byId('example').appendChild(element('optgroup', { label }))
  group.append(...members.map(({ title, id }) => new Option(title, id)))
}
changeDraftOn('change', 'example', (id) => drafts.pick(id))
changeDraftOn('input', 'action', (code) => drafts.editCode(code), PAUSE_IN_TYPING)
changeDraftOn('click', 'reset', () => drafts.resetCode())
changeDraftOn('click', 'sample', () => drafts.toggleSample())
changeDraftOn('click', 'earlier', () => drafts.swapPages())
changeDraftOn('click', 'run', () => drafts.allowLink())
byId('share').addEventListener('click', copyLink)
byId('copy').addEventListener('click', copyOutput)
byId('download').addEventListener('click', () => download(output))
addEventListener('hashchange', openAddress)
openAddress()
