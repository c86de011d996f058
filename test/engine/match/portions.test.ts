import type { Text } from 'domhandler'
import Fibrio from '../../../src'

describe('the portions of a match', () => {
  const portions = () => Fibrio('my ac<i>o</i>rns').find('acorn').match[0].portions

  it.each([
    ['text', ['ac', 'o', 'rn']],
    ['idx', [0, 1, 2]],
    ['index', [0, 1, 2]],
    ['idxInMat', [0, 2, 3]],
    ['indexInMatch', [0, 2, 3]],
    ['idxInNode', [3, 0, 0]],
    ['indexInNode', [3, 0, 0]],
    ['endIdxInNode', [5, undefined, 2]],
    ['isEnd', [false, false, true]],
  ] as const)('have %s', (key, expected) => {
    expect(portions().map((portion) => portion[key])).toEqual(expected)
  })

  it('have the whole text node as node', () => {
    expect(portions().map(({ node }) => (node as Text).data)).toEqual(['my ac', 'o', 'rns'])
    expect(Fibrio.matches(portions()[1].node.parent!, 'i')).toBe(true)
  })

  it('are one, both first and last, inside a single node', () => {
    expect(Fibrio('&lt;oak&gt;').find('oak').match[0].portions).toMatchObject([
      { text: 'oak', idx: 0, idxInMat: 0, idxInNode: 1, endIdxInNode: 4, isEnd: true },
    ])
  })

  it('leave out the nodes that the match only touches', () => {
    expect(Fibrio('a<b>oak</b>c').find('oak').match[0].portions).toHaveLength(1)
  })

  it('part at stray and misnested tags', () => {
    const [mat] = Fibrio('a</q>b<b>c<i>d</b>e</i>f').find(/\w+/).match
    expect(mat.portions.map(({ text }) => text)).toEqual([...'abcdef'])
  })

  it('count from the node as it was before the action', () => {
    expect(Fibrio('a a a').replace('a', ({ idxInNode }) => `(${idxInNode})`).html).toBe(
      '(0) (2) (4)',
    )
  })
})
