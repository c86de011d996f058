// Warns of edits that a framework will undo when it hydrates the page in the browser.
import { parse } from '../../document/page'
import { Source } from '../../document/source'
import { SourceElement } from '../../document/tree/element'
import { descendantsOf, inheritedTest, textOf } from '../../document/tree/traverse'

interface Framework {
  readonly name: string
  readonly advice: string
  /**
   * Gives the elements whose content the framework renders again. `elements` starts with the page's
   * root.
   */
  rootsIn(elements: readonly SourceElement[]): readonly SourceElement[]
}

const REHYPE = 'edit the Markdown with fibrio-ts/rehype'

/**
 * A page without one of these words is not parsed. A page with one may only talk about a framework.
 */
const FRAMEWORK_MARKER = /astro-island|__(?:next|NEXT|nuxt|docusaurus|sveltekit|VP_)|VitePress/

const withId = (elements: readonly SourceElement[], id: string): SourceElement[] =>
  elements.filter(({ attribs }) => attribs.id === id)

function scriptsWith(elements: readonly SourceElement[], code: RegExp): SourceElement[] {
  return elements.filter(
    (element) =>
      element.name === 'script' &&
      !element.attribs.type?.includes('json') &&
      code.test(textOf(element)),
  )
}

/** With `mpa`, VitePress still names itself, but loads no app. */
function loadsVitePress(elements: readonly SourceElement[]): boolean {
  if (scriptsWith(elements, /^\s*window\.__VP_(?:HASH_MAP|SITE_DATA)__\s*=/).length > 0) return true
  return (
    elements.some(
      ({ attribs }) => attribs.name === 'generator' && /^VitePress/.test(attribs.content),
    ) &&
    elements.some(({ name, attribs }) => name === 'script' && /\bapp\.[\w.-]*js$/.test(attribs.src))
  )
}

const FRAMEWORKS: readonly Framework[] = [
  {
    name: 'Astro',
    advice: `${REHYPE}, or leave islands out with except: 'astro-island'`,
    rootsIn: (elements) => elements.filter(({ name }) => name === 'astro-island'),
  },
  {
    name: 'Next',
    advice: REHYPE,
    // The App Router hydrates the whole document, and the Pages Router one element.
    rootsIn: (elements) =>
      scriptsWith(elements, /^\s*\(?self\.__next_f\b/).length > 0
        ? elements.slice(0, 1)
        : withId(elements, '__next'),
  },
  { name: 'Nuxt', advice: REHYPE, rootsIn: (elements) => withId(elements, '__nuxt') },
  {
    name: 'VitePress',
    advice: 'edit the Markdown with fibrio-ts/markdown-it',
    rootsIn: (elements) => (loadsVitePress(elements) ? withId(elements, 'app') : []),
  },
  { name: 'Docusaurus', advice: REHYPE, rootsIn: (elements) => withId(elements, '__docusaurus') },
  {
    name: 'SvelteKit',
    // The rehype plugin is no remedy here, since mdsvex keeps Svelte code in the tree's text nodes.
    advice: "change the page's source, or turn hydration off with `export const csr = false`",
    rootsIn: (elements) =>
      scriptsWith(elements, /(?:^|[{;])\s*__sveltekit_\w+\s*=/).map(
        ({ parent }) => parent as SourceElement,
      ),
  },
]

function elementsOf(html: string): SourceElement[] {
  // No depth limit is needed, since the edit has already checked the page against the limits.
  const root = parse(new Source(html, false), Infinity)
  return [root, ...descendantsOf(root).filter((node) => node instanceof SourceElement)]
}

/**
 * Gives the markup that the framework renders again. An Astro island's slots are not part of it,
 * since the island takes them from the page as they are.
 */
function hydratedMarkup(elements: readonly SourceElement[], framework: Framework): string {
  const roots = new Set<object>(framework.rootsIn(elements))
  const isHydrated = inheritedTest((element) =>
    element.name === 'astro-slot' ? false : roots.has(element) || undefined,
  )
  let markup = ''
  for (const { children, source } of roots.size > 0 ? elements.filter(isHydrated) : []) {
    for (const child of children) {
      if (child instanceof SourceElement) markup += source.slice(child.start, child.openEnd)
      else if ('data' in child) markup += child.data
    }
  }
  return markup
}

/** Gives a note if the edit has changed anything that will be hydrated. */
export function noteHydration(before: string, readAfter: () => string): string | undefined {
  if (!FRAMEWORK_MARKER.test(before)) return undefined
  const elements = elementsOf(before)
  let edited: SourceElement[] | undefined
  const found = FRAMEWORKS.find((framework) => {
    const markup = hydratedMarkup(elements, framework)
    return (
      markup !== '' && markup !== hydratedMarkup((edited ??= elementsOf(readAfter())), framework)
    )
  })
  return (
    found &&
    `an edit lies in text that ${found.name} will hydrate, so the browser may undo it; instead, ${found.advice}`
  )
}
