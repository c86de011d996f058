// A case is `{ page, actions, options, steps }`. Each step is an expression in source code, and
// trace.mjs lists the names that it may use. This file makes the cases of each generated part.
import * as sources from './actions.mjs'
import {
  encodePage,
  generateLongParagraph,
  generateMarkdown,
  generateMdx,
  generatePage,
} from './pages.mjs'

function generateInput(random, chanceOfBytes = 0.2) {
  let input = generatePage(random)
  if (random.chance(chanceOfBytes)) input = encodePage(random, input)
  const options = { ...sources.generateOptions(random), ...input.options }
  return { page: input.page, actions: sources.generateActions(random), options }
}

/** The lengths of a stream's chunks, which are used in turn until the page ends. */
function chunkLengths(random) {
  const longest = random.pick([12, 60, 300])
  return `[${random.several(2, 6, () => random.integer(1, longest)).join(', ')}]`
}

function compileCase(random) {
  const steps = [
    'subject = compile(actions, options)',
    "result = subject.run(page, { name: 'data' })",
    'output(result.output)',
    'subject(result.output)',
  ]
  return { ...generateInput(random), steps }
}

function asyncCase(random) {
  const steps = [
    'subject = compile(withPromises(actions), options)',
    "result = await subject.async(page, { name: 'data' })",
    'output(result.output)',
  ]
  if (random.chance(0.1)) steps.push('subject(page)')
  return { ...generateInput(random), steps }
}

function streamCase(random) {
  const actions = random.pick(['actions', 'actions', 'withPromises(actions)'])
  const steps = [
    `subject = compile(${actions}, options)`,
    `output(await pump(subject.stream({ name: 'data' }), cut(page, ${chunkLengths(random)})))`,
  ]
  return { ...generateInput(random, 0.4), steps }
}

/** compile() takes a long page in parts, if its actions have no callbacks. This one has over 1 MB. */
function longPageCase(random) {
  const { page, options } = generatePage(random)
  const filler = `<script>${'let a = 1\n'.repeat(3000)}</script>\n`
  const parts = random.several(36, 36, () => filler + generatePage(random).page)
  const hasCallback = (action) => !action.transform && sources.toSource(action).includes('=>')
  const actions = random.several(3, 3, () => sources.generateAction(random))
  return {
    page: page + parts.join(''),
    actions: actions.filter((action) => !hasCallback(action)),
    options,
    steps: ['output(compile(actions, options)(page))'],
  }
}

function longContextCase(random) {
  const transform = random.pick(sources.TRANSFORMS)
  const action = random.pick([
    { transform },
    { transform },
    { transform, keep: "'code, kbd'" },
    { find: '/[^]{1,900}/g', replace: `({ text }) => (${transform})(text)`, mode: "'align'" },
  ])
  const steps = ['output(compile(actions)(page))']
  return { page: generateLongParagraph(random), actions: [action], options: {}, steps }
}

/** The build for browsers is made apart from the one for Node. Its terms and markup are its own. */
function webCase(random) {
  const steps = ['subject = compile(actions, options)', 'output(subject(page))']
  return { ...generateInput(random), steps, usesWebBuild: true }
}

function finderStep(random) {
  const pattern = () => spied('find', sources.generatePattern(random))
  const selectors = () => random.pick(sources.SELECTORS)
  const makers = [
    () => `wrap(${pattern()}, ${spied('wrap', random.pick(sources.WRAPPERS))})`,
    () => `replace(${pattern()}, ${spied('replace', random.pick(sources.REPLACEMENTS))})`,
    () => `find(${pattern()}).action({ wrap: 'u' }).mode(${random.pick(sources.MODES)})`,
    () => `transform(${spied('transform', random.pick(sources.TRANSFORMS))})`,
    () => `find(${pattern()}, true)`,
    () => `mode(${random.pick(sources.MODES)})`,
    () => `qsa(${random.pick(sources.SCOPES)})`,
    () => `${random.pick(['addAvoid', 'addBdry'])}(${selectors()})`,
    () => random.pick(['end()', 'removeAvoid()', 'removeBdry()', "removeAvoid('title, head')"]),
    () => random.pick(['revert()', 'revert(2)', 'process()', 'action(actions)']),
    () => random.pick(['text', 'plain', 'match']),
    () =>
      random.pick([
        "context.find('p').addClass('lead').length",
        "context.find('b').remove().length",
      ]),
  ]
  return `subject.${random.pick(makers)()}`
}

const spied = (name, source) => (source.includes('=>') ? `spy('${name}', ${source})` : source)

function finderCase(random) {
  const input = generateInput(random)
  const isTree = typeof input.page === 'string' && !input.options.template && random.chance(0.15)
  const steps = [
    `subject = Fibrio(${isTree ? 'load(page).root()' : 'page'}, options)`,
    'result = subject.html',
    ...random.several(0, 2, () => finderStep(random)),
    'subject.action(actions)',
    ...random.several(0, 3, () => finderStep(random)),
    'output(subject.render(), result)',
    `subject.${random.pick(['text', 'plain', 'match', 'bytes'])}`,
    'subject.revert()',
    "subject.revert('all')",
  ]
  return { ...input, steps }
}

function markdownCase(random, steps) {
  const options = sources.generateOptions(random)
  return {
    page: generateMarkdown(random),
    actions: sources.generateActions(random),
    options,
    steps,
  }
}

function rehypeCase(random) {
  const actions = random.pick(['actions', 'actions', 'withPromises(actions)'])
  return markdownCase(random, [
    `subject = toHast(page, { raw: ${random.chance(0.4)} })`,
    'result = JSON.stringify(subject)',
    `await unified().use(rehypePlugin(${actions}, options)).run(subject, { path: 'docs/tea.md', value: page })`,
    'output(JSON.stringify(subject), result)',
  ])
}

function mdxCase(random) {
  const steps = [
    'result = await compileMdx(page, [])',
    'output(await compileMdx(page, [rehypePlugin(actions, options)]), result)',
  ]
  return { ...markdownCase(random, steps), page: generateMdx(random) }
}

function markdownItCase(random) {
  return markdownCase(random, [
    'subject = new MarkdownIt({ html: true })',
    'result = subject.render(page)',
    "output(subject.use(markdownItPlugin, { actions, options }).render(page, { path: 'tea.md' }), result)",
  ])
}

/** The status and the headers of a response, as source code. */
function responseInit(random) {
  const type = random.pick([
    'text/html',
    'text/html',
    'text/html; charset=utf-8',
    'text/html;charset=latin1',
    'application/xhtml+xml',
  ])
  const headers = { 'content-type': random.chance(0.05) ? 'text/plain' : type }
  if (random.chance(0.4)) headers.etag = '"1"'
  if (random.chance(0.2)) headers['last-modified'] = 'Mon, 01 Jan 2024 00:00:00 GMT'
  if (random.chance(0.2)) headers['accept-ranges'] = 'bytes'
  if (random.chance(0.03)) headers['content-encoding'] = 'gzip'
  return JSON.stringify({
    status: random.chance(0.1) ? random.pick([206, 404]) : 200,
    headers,
  })
}

function serverCase(random, host) {
  const actions = random.pick(['actions', 'withPromises(actions)'])
  const body = random.chance(0.4) ? 'page' : `cut(page, ${chunkLengths(random)})`
  const settings = `{ ...options, stream: ${random.chance(0.5)} }`
  const steps = [
    `result = await ${host}Response(${host}Plugin, [${actions}, ${settings}], ${body}, ${responseInit(random)})`,
    'void output(result.body ?? Buffer.from(page), Buffer.from(page))',
  ]
  return { ...generateInput(random, 0.4), steps }
}

function fetchCase(random) {
  const init = responseInit(random)
  const body = `ReadableStream.from(cut(Buffer.from(page), ${chunkLengths(random)}))`
  const request = "{ url: 'https://tea.example/docs/index.html?q=1' }"
  const actions = random.pick(['actions', 'withPromises(actions)'])
  const steps = [
    `subject = fetchPlugin(${actions}, { ...options, stream: ${random.chance(0.5)} })`,
    `result = await subject(new Response(${body}, ${init}), ${request})`,
    'output(Buffer.from(await result.arrayBuffer()), Buffer.from(page))',
  ]
  return { ...generateInput(random, 0.4), steps }
}

const simplePattern = (random) => random.pick(random.pick([sources.STRINGS, sources.REGEXPS]))

function simpleReplacement(random) {
  const callback = "spy('replace', (portion) => portion.text.toUpperCase())"
  return random.pick(["'Apex Sky'", "''", "'[$&$1$$]'", `"$'"`, "'<b>&'", callback, callback])
}

/** A case for a compatibility entry that edits a tree, either a finder's or cheerio's own. */
function treeCase(random, edits, undo = []) {
  const steps = [
    `tree = Fibrio(${random.pick(['page', 'page', 'load(page).root()'])})`,
    'result = tree.html',
    ...edits,
    'output(tree.html, result)',
    ...undo,
    'tree.html',
  ]
  return { page: generatePage(random).page, actions: [], options: {}, steps }
}

function findAndReplaceCase(random) {
  const options = { find: simplePattern(random) }
  if (random.chance(0.6)) options.replace = simpleReplacement(random)
  if (!options.replace || random.chance(0.3))
    options.wrap = random.pick(["'mark'", "'a'", "load('<u id=a></u>')('u')[0]"])
  if (random.chance(0.3)) options.wrapClass = "'hit'"
  if (random.chance(0.3)) options.portionMode = "'first'"
  if (random.chance(0.5)) options.preset = "'prose'"
  if (random.chance(0.3))
    options.filterElements = "spy('filterElements', (element) => element.name !== 'code')"
  if (random.chance(0.3))
    options.forceContext = random.pick([
      'true',
      "spy('forceContext', (element) => element.name === 'p')",
    ])
  if (random.chance(0.1)) {
    const positional = "void findAndReplaceDOMText(/(t)(ea)/g, tree.context, 'b', 2)"
    return treeCase(random, [positional], ['void findAndReplaceDOMText.revert()'])
  }
  const edit = 'void (subject = findAndReplaceDOMText(tree.context, options))'
  return { ...treeCase(random, [edit], ['void subject.revert()']), options }
}

function fibreCase(random) {
  const edit = () => {
    if (random.chance(0.5)) return `wrap(${simplePattern(random)}, 'mark')`
    return `replace(${simplePattern(random)}, ${simpleReplacement(random)})`
  }
  const settings = [
    "avoid('i, code')",
    'endAvoid()',
    "filter('html, body, p, div, b')",
    "addBoundary('b, a')",
    'removeBoundary()',
    "setMode('first')",
  ]
  const calls = random.several(1, 3, () =>
    random.chance(0.5) ? edit() : `${random.pick(settings)}.${edit()}`,
  )
  const edits = [
    `void (subject = Fibre(tree.context, ${random.chance(0.2)}))`,
    ...calls.map((call) => `void subject.${call}`),
  ]
  return treeCase(random, edits, [`void subject.revert(${random.pick(['', '2', "'all'"])})`])
}

function textObserverCase(random) {
  const flags = ['attributes', 'contentEditable', 'shadows', 'iconFonts', 'cssContent']
  const options = Object.fromEntries(flags.map((flag) => [flag, random.chance(0.6)]))
  const callback = spied('callback', random.pick(sources.TRANSFORMS))
  return treeCase(random, [
    `void (subject = new TextObserver(${callback}, tree.context, ${random.chance(0.9)}, ${JSON.stringify(options)}))`,
    `tree.context.find('p').append(', the <b>green</b> tea').attr('title', 'Acme tea').length`,
    'subject.flush()',
    'subject.disconnect()',
    'subject.reconnect()',
  ])
}

function toolboxCase(random) {
  const edits = [
    "replace('<b>new</b> text')",
    "replace('Apex')",
    'remove()',
    "wrap('<mark><!/></mark>')",
    "insert('<i>!</i>')",
    "setTag(found.start_node, 'u')",
    "setTag(found.start_node.parent, 'q')",
    "insert('after', HTMLToolbox.END)",
    "setAttribute(found.start_node.parent, 'id', 'a')",
  ]
  const edit = random.several(1, 2, () => `subject.${random.pick(edits)}`).join('; ')
  const show = 'note(found.match[0], found.match.index, found.start_offset, found.end_offset)'
  const steps = [
    'void (subject = new HTMLToolbox(page))',
    'subject.getText()',
    `(() => { for (const found of subject.search(${simplePattern(random)})) { ${show}; ${edit} } })()`,
    'output(subject.getHTML(null))',
    `subject.${random.pick(['getText()', "getHTML('  ')", "getHTML('')"])}`,
  ]
  return { page: generatePage(random).page, actions: [], options: {}, steps }
}

/** The generated parts by name. `share` is the part's number of cases for each 100 of `--runs`. */
export const GENERATED_PARTS = {
  compile: { share: 100, generate: compileCase },
  async: { share: 20, generate: asyncCase },
  stream: { share: 35, generate: streamCase },
  'long-page': { share: 1, generate: longPageCase },
  'long-context': { share: 5, generate: longContextCase },
  web: { share: 8, generate: webCase },
  finder: { share: 35, generate: finderCase },
  rehype: { share: 12, generate: rehypeCase },
  mdx: { share: 3, generate: mdxCase },
  'markdown-it': { share: 5, generate: markdownItCase },
  express: { share: 6, generate: (random) => serverCase(random, 'express') },
  fastify: { share: 4, generate: (random) => serverCase(random, 'fastify') },
  fetch: { share: 10, generate: fetchCase },
  'find-and-replace-dom-text': { share: 10, generate: findAndReplaceCase },
  fibre: { share: 6, generate: fibreCase },
  'text-observer': { share: 6, generate: textObserverCase },
  'html-toolbox': { share: 8, generate: toolboxCase },
}
