// Times the loading of a module, in a process that has loaded nothing else.
import { createRequire } from 'node:module'
import { isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'

const loaders = {
  import: (name) => import(isAbsolute(name) ? pathToFileURL(name).href : name),
  require: createRequire(import.meta.url),
}

process.on('message', async ({ loader, specifier, makesCall }) => {
  const start = performance.now()
  const library = await loaders[loader](specifier)
  const loadMs = performance.now() - start
  if (makesCall) {
    const output = library.compile({ find: 'tea', wrap: 'b' })('<p>Green tea')
    if (output !== '<p>Green <b>tea</b>') throw new Error(`The call gave ${output}`)
  }
  process.send({ loadMs, totalMs: performance.now() - start })
})
