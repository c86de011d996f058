// Replaces a file in one step, so that a kill or a full disk leaves it wholly old or wholly new.
import { randomInt } from 'node:crypto'
import * as fs from 'node:fs'
import { rename } from 'node:fs/promises'
import { setImmediate } from 'node:timers/promises'
import { promisify } from 'node:util'
import { realPath } from './paths'

export interface WriteOptions {
  /** The mode that the new file gets. */
  mode: number
  /** Whether the content must be on the disk before it takes the file's name. */
  fsync: boolean
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGALRM', 'SIGUSR2', 'SIGXCPU'] as const
const OWNER_MAY_WRITE = 0o200

const fsync = promisify(fs.fsync)

/** The temporary files that must be removed if the process ends now. */
const temporaryFiles = new Set<string>()

/**
 * Has `fill` write a temporary file beside `path`, such as `index.html.1234567890`, which then takes
 * the name and the owner of `path`. If `path` is a symlink, the file that it leads to is replaced.
 */
export async function replaceFile(
  path: string,
  options: WriteOptions,
  fill: (temporary: string) => void,
): Promise<void> {
  const target = realPath(path)
  const old = fs.statSync(target, { throwIfNoEntry: false })
  const temporary = `${target}.${randomInt(2 ** 32)}`
  if (temporaryFiles.size === 0) startListening()
  temporaryFiles.add(temporary)
  try {
    const descriptor = fs.openSync(temporary, 'wx', options.mode | OWNER_MAY_WRITE)
    try {
      fill(temporary)
      if (options.fsync) await fsync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    // The owner is set first, because a change of owner clears the mode's setuid and setgid bits.
    if (old && process.getuid) ifPermitted(() => fs.chownSync(temporary, old.uid, old.gid))
    ifPermitted(() => fs.chmodSync(temporary, options.mode))
    await rename(temporary, target)
  } catch (error) {
    // If the name was taken, that file is not ours to remove.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') remove(temporary)
    throw error
  } finally {
    await deliverSignals()
    temporaryFiles.delete(temporary)
    if (temporaryFiles.size === 0) stopListening()
  }
}

/**
 * Waits until the signals that Node has caught have reached their listeners. Node drops such a signal
 * if its listener is removed first. It delivers signals when the event loop polls, and the first
 * pause may end in the same turn of the loop, so only the second is sure to follow a poll.
 */
async function deliverSignals(): Promise<void> {
  await setImmediate()
  await setImmediate()
}

/** Only root may give a file away, and some file systems have no owners or modes. Neither is an error. */
function ifPermitted(change: () => void): void {
  try {
    change()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const lacksRights = (code === 'EPERM' || code === 'EINVAL') && process.getuid?.() !== 0
    if (code !== 'ENOSYS' && !lacksRights) throw error
  }
}

function remove(temporary: string): void {
  try {
    fs.unlinkSync(temporary)
  } catch {
    // The file may never have been made, and the error that ended the write is the one to report.
  }
}

function removeAll(): void {
  for (const temporary of temporaryFiles) remove(temporary)
}

/** The listeners are there only during writes, since Ctrl-C could not stop an endless loop with them. */
function startListening(): void {
  process.on('exit', removeAll)
  for (const signal of SIGNALS) process.on(signal, onSignal)
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal)
  process.off('exit', removeAll)
}

/** Removes the temporary files, and then lets the signal end the process as it would have. */
function onSignal(signal: NodeJS.Signals): void {
  // A config that listens for the signal decides for itself whether the process ends.
  if (process.listenerCount(signal) > 1) return
  removeAll()
  stopListening()
  // Windows reports a closed console as SIGHUP, but cannot send that signal.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal)
}
