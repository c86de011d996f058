import fc from 'fast-check'
import { parse } from 'parse5'
import { compile } from '../../src'
import { redact } from '../../src/tasks/redact'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

const hex = (character, length) => character.charCodeAt(0).toString(16).padStart(length, '0')

/** Writes the characters that `mask` picks, and those that must be, as escapes. */
const escaping = (required: RegExp, escape) => (text: string, mask: number) =>
  [...text]
    .map((one, at) => (required.test(one) || (mask >> (at % 30)) & 1 ? escape(one) : one))
    .join('')
const html = escaping(/[&<>"']/, (one) => `&#x${hex(one, 1)};`)
const json = escaping(/["\\<>]/, (one) => `\\u${hex(one, 4)}`)
const url = escaping(/[^\w.@]/, (one) => (one > '~' ? encodeURIComponent(one) : `%${hex(one, 2)}`))
const split = (tag) => (text, mask) =>
  `<p>${html(text.slice(0, mask % text.length), 0)}${tag}${html(text.slice(mask % text.length), mask)}</p>`

const PLACES = [
  ...['<b></b>', '<wbr>', '<!--x-->', '&shy;'].map(split),
  (text, mask) => `<textarea>${html(text, mask)}</textarea>`,
  (text, mask) => `<template><i title='${html(text, mask)}'></i></template>`,
  (text, mask) => `<a href="/?q=${url(text, mask)}"></a>`,
  (text, mask) => `<a href="/?q=${url(url(text, mask), mask >> 3)}"></a>`,
  (text) => `<a href="/?${new URLSearchParams({ q: text })}"></a>`,
  (text, mask) => `<!-- ${html(text, mask)} -->`,
  (text, mask) => `<script type=application/json>["${json(text, mask)}"]</script>`,
  (text, mask) => `<script type=application/json>["${json(url(text, mask), mask >> 2)}"]</script>`,
  (text, mask) => `<script>["${json(text, mask)}"]</script>`,
  (text, mask) => `<i data-json="${html(`["${json(text, mask)}"]`, mask >> 1)}"></i>`,
]

const cases = fc
  .record({
    secret: fc.constantFrom('Zoë Doe', 'jo+x@tea.example', 'q"z\\w', '50%z', 'red'),
    replace: fc.constantFrom(undefined, '', '***', '<img src=x>"\'-->&lt;\\</script>'),
    byPattern: fc.boolean(),
    parts: fc.array(
      fc.tuple(fc.nat(PLACES.length - 1), fc.nat(), fc.constantFrom('', 'é ', '" ', '\\ ', ' & ')),
      { minLength: 1, maxLength: 4 },
    ),
  })
  .map(({ secret, replace, byPattern, parts }) => ({
    secret,
    task: redact(byPattern && secret.includes('@') ? redact.emails : secret, { replace }),
    page: parts.map(([at, mask, side]) => PLACES[at](side + secret + ` ${side}`, mask)).join('\n'),
  }))

function nodesOf(node) {
  return [node, ...((node.content ?? node).childNodes ?? []).flatMap(nodesOf)]
}

const textOf = (node) =>
  nodesOf(node)
    .map((one) => one.value ?? '')
    .join('')

function stringsIn(page) {
  return nodesOf(parse(page)).flatMap((node) => [
    node.data ?? textOf(node),
    ...(node.attrs ?? []).map(({ value }) => value),
  ])
}

const DECODERS = [
  (text) => [decodeURIComponent(text)],
  (text) => [...new URLSearchParams(text).values()],
  (text) => JSON.parse(text),
  (text) => [text.replaceAll('\u00ad', '')],
  (text) => (text.includes('&') ? stringsIn(text) : []),
]

/** Gives the page and all that other people's decoders make of it, in any order. */
function decodingsOf(page): string[] {
  const texts = new Set([page, ...stringsIn(page)])
  for (const text of texts) {
    for (const decode of DECODERS) {
      try {
        for (const decoded of decode(text)) texts.add(decoded)
      } catch {
        // The text is not in this encoding.
      }
    }
  }
  return [...texts]
}

const holds = (page, secret) =>
  decodingsOf(page).some((text) => text.replaceAll('[redacted]', '|').includes(secret))

describe('after redact', () => {
  it('no decoding of the page holds a match', () => {
    check(
      fc.property(cases, ({ secret, task, page }) => {
        expect(holds(page, secret)).toBe(true)
        expect(holds(compile(task)(page), secret)).toBe(false)
      }),
    )
  })

  it('the markup is the same, and JSON is valid', () => {
    const shapeOf = (page) =>
      nodesOf(parse(page))
        .filter(({ nodeName }) => nodeName !== '#text')
        .map((node) => {
          const data = node.attrs?.find(({ name }) => name === 'data-json')?.value
          const values = JSON.parse(node.nodeName === 'script' ? textOf(node) : (data ?? '[]'))
          return [node.nodeName, node.attrs?.map(({ name }) => name), values.length]
        })
    check(
      fc.property(cases, ({ task, page }) => {
        expect(shapeOf(compile(task)(page))).toEqual(shapeOf(page))
      }),
    )
  })

  it('a second run changes nothing, and a stream gives the same', () => {
    check(
      fc.property(cases, fc.integer({ min: 1, max: 40 }), ({ task, page }, length) => {
        const result = compile(task)(page)
        expect(compile(task)(result)).toBe(result)
        expect(streamed(task, {}, chunksOf(page, [length]))).toBe(result)
      }),
    )
  })
})
