// Loaded before the command by runCommand(), which reads the peak from a pipe of its own.
const { writeSync } = require('node:fs')
const { isMainThread } = require('node:worker_threads')
const { peakBytes } = require('./peak.cjs')

if (isMainThread) process.on('exit', () => writeSync(3, `${peakBytes()}`))
