import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { replaceFile } from './atomic'
import type { Input } from './inputs'
import { faultInName } from './names'
import { realPath } from './paths'

const CHUNK = 1 << 16

/** The copy of a site that --out-dir makes. Files that are already right are not touched. */
export class OutDir {
  private readonly name: string
  private readonly root: string
  private lastFolder: string | undefined = undefined

  /** Throws, before anything is written, if a file would take another's place. */
  constructor(name: string, inputs: readonly Input[]) {
    const fault = faultInName(name)
    if (fault) throw new Error(fault)
    this.name = name
    this.root = realPath(name)
    if (fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Error('it is not a folder')
    }
    const sources = new Map<string, string>()
    for (const { path, place } of inputs) {
      const rival = sources.get(join(this.root, place!))
      if (rival) throw new Error(`${rival} and ${path} would both be written to ${place}`)
      sources.set(join(this.root, place!), path)
    }
    for (const { path, kind } of inputs) {
      const real = kind === 'link' ? join(realPath(dirname(path)), basename(path)) : realPath(path)
      if (sources.has(real)) throw new Error(`${path} would be overwritten; for that, use --write`)
    }
  }

  nameOf({ place }: Input): string {
    return join(this.name, place!)
  }

  /** Writes `bytes` for an input, or with none, copies it. */
  async put({ path, kind, place }: Input, bytes: Uint8Array | undefined): Promise<void> {
    const target = join(this.root, place!)
    if (kind === 'folder') return this.makeFolder(target)
    this.makeFolder(dirname(target))
    const old = fs.lstatSync(target, { throwIfNoEntry: false })
    if (kind === 'link') {
      const link = fs.readlinkSync(path)
      if (old?.isSymbolicLink() && fs.readlinkSync(target) === link) return
      if (old) fs.unlinkSync(target)
      return fs.symlinkSync(link, target)
    }
    const { mode, size } = fs.statSync(path)
    if (old?.mode === mode && old.size === (bytes?.length ?? size)) {
      if (bytes ? fs.readFileSync(target).equals(bytes) : areEqual(path, target)) return
    }
    // A link from an earlier run may lead back to the source.
    if (old?.isSymbolicLink()) fs.unlinkSync(target)
    // The source is still there after a power cut, so waiting for the disk would buy nothing.
    await replaceFile(target, { mode, fsync: false }, (file) =>
      bytes ? fs.writeFileSync(file, bytes) : fs.copyFileSync(path, file),
    )
  }

  private makeFolder(folder: string): void {
    if (folder === this.lastFolder) return
    if (realPath(folder).toLowerCase() !== folder.toLowerCase()) {
      throw new Error('its folder is a symlink')
    }
    fs.mkdirSync(folder, { recursive: true })
    this.lastFolder = folder
  }
}

/** Compares piece by piece, since a site may hold a film. */
function areEqual(...paths: [string, string]): boolean {
  const files: number[] = []
  const buffers = paths.map(() => Buffer.allocUnsafe(CHUNK))
  try {
    for (const path of paths) files.push(fs.openSync(path, 'r'))
    for (;;) {
      const [a, b] = buffers.map((buffer, side) =>
        buffer.subarray(0, fs.readSync(files[side], buffer)),
      )
      if (!a.equals(b)) return false
      if (a.length === 0) return true
    }
  } finally {
    for (const file of files) fs.closeSync(file)
  }
}
