// Times one import in a process that has loaded nothing else.
import { createRequire } from 'node:module'

const loaders = { import: (name) => import(name), require: createRequire(import.meta.url) }

process.on('message', async ({ loader, specifier }) => {
  const start = performance.now()
  await loaders[loader](specifier)
  process.send(performance.now() - start)
})
