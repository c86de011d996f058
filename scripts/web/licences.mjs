import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The licences of the packages that a build has copied in, which ask to go with each copy. */
export function licencesOf(metafile, workingFolder) {
  const packages = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [])
  const notices = [...new Set(packages)].sort().map((folder) => {
    const read = (file) => readFileSync(join(workingFolder, folder, file), 'utf8')
    const { name, version, license, author } = JSON.parse(read('package.json'))
    const file = readdirSync(join(workingFolder, folder)).find((file) => /^licen[cs]e/i.test(file))
    const text = file ? read(file).trim() : `By ${author?.name ?? author}`
    return `${name} ${version} (${license})\n\n${text}\n`
  })
  return notices.join('\n---\n\n')
}
