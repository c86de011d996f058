/* global RECIPES */
import { FIRST_EXAMPLE } from './first-example.mjs'
import { Runner } from './runner.mjs'

const EXAMPLES = [FIRST_EXAMPLE, ...RECIPES]
const PAUSE_IN_TYPING = 250
const TAGS = { added: 'ins', removed: 'del', same: 'span', skipped: 'span' }

// The sandbox opens no window, so links do nothing. Without KaTeX's style sheet, its MathML is shown.
const FRAME_START = `<!doctype html><base target="_blank"><style>
  body { margin: 0.75rem; font: 1rem/1.5 system-ui, sans-serif }
  .katex-html { display: none }
</style>`

const [recipe, about, html, action, error, status, diff] =
  'recipe about html action error status diff'.split(' ').map((id) => document.getElementById(id))

const element = (tag, properties) => Object.assign(document.createElement(tag), properties)

function summaryOf({ output, matches }) {
  const count = matches === undefined ? '' : `${matches} ${matches === 1 ? 'match' : 'matches'}`
  if (output !== html.value) return count || 'Changed'
  return count ? `${count}, no change` : 'No change'
}

function show(result) {
  const hasFailed = 'error' in result
  error.textContent = result.error ?? ''
  action.setAttribute('aria-invalid', hasFailed)
  diff.setAttribute('aria-busy', false)
  status.textContent = hasFailed ? 'No result' : summaryOf(result)
  const pieces = document.createDocumentFragment()
  for (const { kind, text } of result.diff ?? []) {
    pieces.append(element(TAGS[kind], { className: kind, textContent: text }))
  }
  diff.replaceChildren(pieces)
  // A new frame, since each page in the old one would be a step for the Back button.
  const frame = document.getElementById('rendered')
  frame.replaceWith(
    Object.assign(frame.cloneNode(), { srcdoc: FRAME_START + (result.output ?? '') }),
  )
}

const runner = new Runner(show)
let pause

function run(delay) {
  clearTimeout(pause)
  runner.stop()
  diff.setAttribute('aria-busy', true)
  pause = setTimeout(() => {
    status.textContent = 'Running…'
    runner.run(action.value, html.value)
  }, delay)
}

/** What was typed over each example, so that a look at another one loses nothing. */
const drafts = new Map()

function open() {
  const example = EXAMPLES[recipe.selectedIndex]
  const draft = drafts.get(recipe.selectedIndex) ?? example
  html.value = draft.html
  action.value = draft.code
  const pieces = example.about.split('`')
  about.replaceChildren(
    ...pieces.map((text, at) => (at % 2 ? element('code', { textContent: text }) : text)),
  )
  run(0)
}

for (const field of [html, action]) {
  field.addEventListener('input', () => {
    drafts.set(recipe.selectedIndex, { html: html.value, code: action.value })
    run(PAUSE_IN_TYPING)
  })
}
recipe.append(...EXAMPLES.map(({ title }) => new Option(title)))
recipe.addEventListener('change', open)
open()
