import { checkLinks, proseOf } from '../harness/check-output.js'
import { baselineCells, baselineHeads, ours, timeContenders } from '../harness/contenders.js'
import { readPages, sizeOf } from '../harness/pages.js'
import { count, fail, printTable, speed } from '../harness/report.js'
import { chooseWords, EXCEPT } from '../jobs/glossary.js'

export const title = 'Link a glossary, string in, string out'

export async function measure(settings) {
  const pages = readPages(settings.sample)
  const words = chooseWords(pages.map(proseOf))
  console.log(
    `${words.length} one-word terms from the pages, with \`ignoreCase\`, \`mode: 'whole'\`,`,
  )
  console.log(`\`once\`, a link stencil and \`except: '${EXCEPT}'\`.\n`)

  const contenders = ['compile()', 'Fibrio()'].flatMap((api) =>
    ours(settings, { job: 'glossary', api, words }),
  )
  await timeContenders(settings, contenders, { rounds: 15 })
  const rows = [['', 'MB/s', ...baselineHeads(settings), 'Links']]
  for (const one of contenders) {
    const { links, wrong } = checkLinks(pages, one.outputs)
    if (links === 0) fail(`${one.label} made no link`)
    if (wrong > 0) fail(`${one.label} broke a rule of the job on ${wrong} pages`)
    const cells = [speed(sizeOf(settings.sample), one), ...baselineCells(settings, one)]
    rows.push([one.label, ...cells, count(links)])
  }
  printTable(rows)
}
