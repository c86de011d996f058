const { existsSync, readFileSync } = require('node:fs')

const STATUS = '/proc/self/status'

/** The most that this process has had resident. On Linux `maxRSS` starts at the parent's size. */
exports.peakBytes = function () {
  const own = existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'latin1'))
  return (own ? Number(own[1]) : process.resourceUsage().maxRSS) * 1024
}
