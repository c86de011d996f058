// Renders the edited page in a sandboxed frame.
import { byId } from './dom.mjs'

// Without KaTeX's style sheet, its MathML is shown.
const START = `<!doctype html><style>
  body { margin: 0.75rem; font: 1rem/1.5 system-ui, sans-serif }
  body:focus-visible { outline: none }
  html:has(> body:focus-visible)::after {
    content: ''; position: fixed; inset: 0; border: 2px solid #23683f; pointer-events: none
  }
  .katex-html { display: none }
</style>`

/** The sandbox opens no window, so a link that asks for one does nothing. */
function turnLinksOff(root) {
  for (const link of root.querySelectorAll('a, area')) link.setAttribute('target', '_blank')
  // A template can be a shadow root, whose links are shown.
  for (const { content } of root.querySelectorAll('template')) if (content) turnLinksOff(content)
}

export function showPreview(html) {
  const page = new DOMParser().parseFromString(START + html, 'text/html')
  turnLinksOff(page)
  // The Tab key passes over a frame in which nothing can take the focus.
  page.body.tabIndex = 0
  // The frame is replaced, since each page in the old one would be a step for the Back button.
  const frame = byId('rendered')
  const srcdoc = `<!doctype html>${page.documentElement.outerHTML}`
  frame.replaceWith(Object.assign(frame.cloneNode(), { srcdoc }))
}
