import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { replaceFile } from './atomic'
import type { Input } from './inputs'
import { explainInvalidName } from './invalid-names'
import { realPath } from './paths'

const CHUNK_BYTES = 1 << 16

/** The copy of a site that --out-dir makes. Files that are already right are not touched. */
export class OutDir {
  private readonly name: string
  private readonly root: string
  private lastFolder: string | undefined = undefined

  /** Throws, before anything is written, if a file would take another's place. */
  constructor(name: string, inputs: readonly Input[]) {
    const problem = explainInvalidName(name)
    if (problem) throw new Error(problem)
    this.name = name
    this.root = realPath(name)
    if (fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new Error('it is not a folder')
    }
    const sources = new Map<string, string>()
    for (const { path, outPath } of inputs) {
      const earlier = sources.get(join(this.root, outPath!))
      if (earlier) throw new Error(`${earlier} and ${path} would both be written to ${outPath}`)
      sources.set(join(this.root, outPath!), path)
    }
    for (const { path, kind } of inputs) {
      const real = kind === 'link' ? join(realPath(dirname(path)), basename(path)) : realPath(path)
      if (sources.has(real)) throw new Error(`${path} would be overwritten; for that, use --write`)
    }
  }

  nameOf({ outPath }: Input): string {
    return join(this.name, outPath!)
  }

  /**
   * Writes `bytes` to the input's place in the copy. Without `bytes`, it copies the input as it is.
   */
  async put({ path, kind, outPath }: Input, bytes: Uint8Array | undefined): Promise<void> {
    const target = join(this.root, outPath!)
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
      if (bytes ? fs.readFileSync(target).equals(bytes) : haveSameContent(path, target)) return
    }
    // A link from an earlier run may lead back to the source.
    if (old?.isSymbolicLink()) fs.unlinkSync(target)
    // The source survives a power cut, so there is no need to wait for the disk.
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

/** Compares two files a chunk at a time, since a site may hold a large video. */
function haveSameContent(...paths: [string, string]): boolean {
  const files: number[] = []
  const buffers = paths.map(() => Buffer.allocUnsafe(CHUNK_BYTES))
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
