// A Rollup plugin that writes the licences of the packages that a build has copied in, since each
// licence asks to go with every copy.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/

export function licences(fileName) {
  return {
    name: 'licences',
    generateBundle(_options, bundle) {
      const folders = Object.values(bundle)
        .flatMap(({ moduleIds = [] }) => moduleIds)
        .flatMap((id) => PACKAGE_FOLDER.exec(id.replace('\0', ''))?.[0] ?? [])
      if (folders.length === 0) return
      const source = [...new Set(folders)].sort().map(noticeOf).join('\n---\n\n')
      this.emitFile({ type: 'asset', fileName, source })
    },
  }
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8')
  const { name, version, license, author } = JSON.parse(read('package.json'))
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  const text = file ? read(file).trim() : `By ${author?.name ?? author}`
  return `${name} ${version} (${license})\n\n${text}\n`
}
