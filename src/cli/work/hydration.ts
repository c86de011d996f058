// What the command says about edits that a framework will undo when it takes over the page.
import { parse } from '../../document/page'
import { Source } from '../../document/source'
import { SourceElement } from '../../document/tree/element'
import { descendantsOf, inheritedTest, textOf } from '../../document/tree/traverse'

interface Framework {
  readonly name: string
  readonly wayOut: string
  /** The elements whose content it renders again. `elements` starts with the page's root. */
  rootsIn(elements: readonly SourceElement[]): readonly SourceElement[]
}

const REHYPE = 'edit the Markdown with fibrio-ts/rehype'

/** Spares most pages the parsing. It passes those that only talk about a framework too. */
const MENTION = /astro-island|__(?:next|NEXT|nuxt|docusaurus|sveltekit|VP_)|VitePress/

const withId = (elements: readonly SourceElement[], id: string): SourceElement[] =>
  elements.filter(({ attribs }) => attribs.id === id)

function scriptsWith(elements: readonly SourceElement[], code: RegExp): SourceElement[] {
  return elements.filter(
    (one) => one.name === 'script' && !one.attribs.type?.includes('json') && code.test(textOf(one)),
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
    wayOut: `${REHYPE}, or leave islands out with except: 'astro-island'`,
    rootsIn: (elements) => elements.filter(({ name }) => name === 'astro-island'),
  },
  {
    name: 'Next',
    wayOut: REHYPE,
    // The App Router hydrates the whole document, and the Pages Router one element.
    rootsIn: (elements) =>
      scriptsWith(elements, /^\s*\(?self\.__next_f\b/).length > 0
        ? elements.slice(0, 1)
        : withId(elements, '__next'),
  },
  { name: 'Nuxt', wayOut: REHYPE, rootsIn: (elements) => withId(elements, '__nuxt') },
  {
    name: 'VitePress',
    wayOut: 'edit the Markdown with fibrio-ts/markdown-it',
    rootsIn: (elements) => (loadsVitePress(elements) ? withId(elements, 'app') : []),
  },
  { name: 'Docusaurus', wayOut: REHYPE, rootsIn: (elements) => withId(elements, '__docusaurus') },
  {
    name: 'SvelteKit',
    wayOut: REHYPE,
    rootsIn: (elements) =>
      scriptsWith(elements, /(?:^|[{;])\s*__sveltekit_\w+\s*=/).map(
        ({ parent }) => parent as SourceElement,
      ),
  },
]

function elementsOf(html: string): SourceElement[] {
  // The edit has already held the page to its limits.
  const root = parse(new Source(html, false), Infinity)
  return [root, ...descendantsOf(root).filter((node) => node instanceof SourceElement)]
}

/** The markup that the framework renders again. An island takes its slots from the page as they are. */
function hydratedIn(elements: readonly SourceElement[], framework: Framework): string {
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

/** A note, if the edit has changed anything that will be hydrated. */
export function noteHydration(before: string, readAfter: () => string): string | undefined {
  if (!MENTION.test(before)) return undefined
  const elements = elementsOf(before)
  let edited: SourceElement[] | undefined
  const found = FRAMEWORKS.find((framework) => {
    const markup = hydratedIn(elements, framework)
    return markup !== '' && markup !== hydratedIn((edited ??= elementsOf(readAfter())), framework)
  })
  return (
    found &&
    `an edit lies in text that ${found.name} will hydrate, so the browser may undo it; instead, ${found.wayOut}`
  )
}
