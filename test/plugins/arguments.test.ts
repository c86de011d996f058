import eleventy from '../../src/plugins/eleventy'
import express from '../../src/plugins/express'
import fastify from '../../src/plugins/fastify'
import forFetch from '../../src/plugins/fetch'
import type { PluginArguments } from '../../src/plugins/setup'
import vite from '../../src/plugins/vite'

const actions = { find: 'tea', wrap: 'mark' }

async function edit(body: string, type: string, ...args: PluginArguments) {
  return (await forFetch(...args)(new Response(body, { headers: { 'content-type': type } }))).text()
}

test.each<[string, PluginArguments]>([
  ['an action and options', [actions, { preset: false }]],
  ['a list and the noPreset switch', [[actions], true]],
  ['one object', [{ actions, options: { preset: false } }]],
  ['options beside the actions', [{ actions: [actions], preset: false }]],
  ['options in both places', [{ actions, addAvoid: 'i', options: true }]],
])('a plugin takes %s', async (_form, args) => {
  expect(await edit('<button>tea', 'text/html', ...args)).toBe('<button><mark>tea</mark>')
})

test('the xml option wins over the type', async () => {
  const page = '<script/>tea'
  expect(await edit(page, 'application/xhtml+xml', actions, { xml: false })).toBe(page)
  expect(await edit(page, 'text/html', actions, { xml: true })).toBe('<script/><mark>tea</mark>')
})

test('stream is true or false, and only for servers', () => {
  expect(() => express(actions, { stream: 'yes' as never })).toThrow(
    'stream must be true or false, but got "yes"',
  )
  expect(() => vite(actions, { stream: true } as never)).toThrow(/unknown key "stream"/)
})

describe.each(Object.entries({ eleventy, vite, express, fastify, fetch: forFetch }))(
  '%s',
  (_name, plugin) => {
    test.each([
      ['nothing', [], /has no actions/],
      ['an empty object', [{}], /has no actions/],
      ['a misspelt action key', [{ find: 'a', warp: 'b' }], /unknown key "warp"/],
      ['a misspelt option', [{ actions, avoid: 'b' }], /unknown key "avoid"/],
      ['options that are no object', [actions, 'utf-8'], /options must be an object/],
      ['actions that are undefined', [{ actions: undefined }], /action must be an object/],
    ])('refuses %s at once', (_what, args, message) => {
      expect(() => (plugin as (...args: unknown[]) => unknown)(...args)).toThrow(message)
    })
  },
)
