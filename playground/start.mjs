// Builds the playground into playground/dist/ and serves it. PORT names the port.
import { join } from 'node:path'
import { preview } from 'vite'
import { buildPlayground } from './build.mjs'

const leftOut = await buildPlayground(join(import.meta.dirname, 'dist'))
for (const { title, skipped } of leftOut) console.log(`"${title}" is left out, since ${skipped}`)
const server = await preview({
  root: import.meta.dirname,
  configFile: false,
  appType: 'mpa',
  preview: { host: '127.0.0.1', port: Number(process.env.PORT ?? 4173) },
})
console.log(`The playground is at ${server.resolvedUrls.local[0]}`)
