import { compile } from '../../../src'
import fibrio from '../../../src/plugins/rehype'
import { pipeline } from '../../plugins/unified'

test.each(['retain', 'whole'] as const)('rehype gives what compile() gives: %s', (mode) => {
  const markdown = 'one *two three* <b>four</b> five\n\nsix'
  const find = () => [0, 2, 5, 10, 15].map((start) => ({ start, end: start + 12, id: `n${start}` }))
  const action = { find, wrap: '<mark id="$<id>">', overlap: true, mode }
  const output = String(pipeline().use(fibrio, [action]).processSync(markdown))
  expect(output).toBe(compile(action)(String(pipeline().processSync(markdown))))
  expect(output.match(/ id=/g)).toHaveLength(5)
})
