import { once } from 'node:events'
import express from 'express'

/** Serves a folder on a free port of this machine. The caller closes it. */
export async function serveFolder(folder) {
  const server = express().use(express.static(folder)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  }
}
