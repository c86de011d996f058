/** Starts the system's Chromium, for the checks that need a real browser. */
import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The program that `CHROMIUM` names, by path or by name, or else the first one on the PATH. */
export function findChromium({ CHROMIUM, PATH = '' } = process.env) {
  const onPath = (name) => PATH.split(delimiter).map((folder) => join(folder, name))
  const found = (CHROMIUM ? [CHROMIUM, ...onPath(CHROMIUM)] : NAMES.flatMap(onPath)).find(isProgram)
  if (found) return found
  throw new Error(
    CHROMIUM
      ? `CHROMIUM is set to ${CHROMIUM}, which is not a program.`
      : 'Chromium is not on the PATH. Install it (apt-get install chromium), or set CHROMIUM to its path.',
  )
}

/** A headless Playwright `Browser`. The caller closes it. */
export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] })
}

/** A list that gets the page's uncaught errors, and the warnings and errors on its console. */
export function complaintsOf(page) {
  const complaints = []
  page.on('pageerror', ({ message }) => complaints.push(message))
  page.on('console', (message) => {
    if (/warning|error/.test(message.type())) complaints.push(message.text())
  })
  return complaints
}
