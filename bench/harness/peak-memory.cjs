const { existsSync, readFileSync, writeSync } = require('node:fs')
const { isMainThread } = require('node:worker_threads')

const STATUS = '/proc/self/status'

/** The most that this process has had resident. On Linux `maxRSS` starts at the parent's size. */
exports.peakBytes = function () {
  const own = existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'latin1'))
  return (own ? Number(own[1]) : process.resourceUsage().maxRSS) * 1024
}

// runCommand() loads this file before the command, and names a pipe to which the peak is written.
const { PEAK_MEMORY_FD } = process.env
if (PEAK_MEMORY_FD && isMainThread) {
  process.on('exit', () => writeSync(Number(PEAK_MEMORY_FD), `${exports.peakBytes()}`))
}
