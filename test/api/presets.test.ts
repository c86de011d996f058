import Fibrio from '../../src'
import { found, replaced, wrapped } from '../support/edits'

const names = (list: string) => list.split(/\s+/)
const NON_TEXT = names(`audio br button canvas datalist embed head hr iframe img input map math
  noembed noframes object optgroup option plaintext script select style svg template textarea title
  video xmp`)
const BLOCKS = names(`address article aside blockquote body caption center col colgroup dd details
  dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup legend li
  main menu nav noscript ol output p pre rp rt rtc search section summary table tbody td tfoot th
  thead tr ul`)
const VOID = names('br embed hr img input')
const NEEDS_PARENT = names('body caption col colgroup head table tbody td tfoot th thead tr')

describe('Fibrio.preset', () => {
  it('has the one key HTML5', () => {
    expect(Object.keys(Fibrio.preset)).toEqual(['HTML5'])
  })

  it('lists the avoided elements in NON_TEXT', () => {
    expect([...Fibrio.preset.HTML5.NON_TEXT].sort()).toEqual(NON_TEXT)
  })

  it('lists those and the blocks in BDRY', () => {
    expect([...Fibrio.preset.HTML5.BDRY].sort()).toEqual([...NON_TEXT, ...BLOCKS].sort())
  })
})

describe('the presets', () => {
  it.each(NON_TEXT.filter((name) => ![...VOID, ...NEEDS_PARENT].includes(name)))(
    'leave the text of <%s> alone',
    (name) => {
      const element = `<${name}>oak</${name}>`
      expect(replaced(`oak${element}`, 'oak', 'elm')).toBe(`elm${element}`)
    },
  )

  it.each(VOID)('part text at <%s>', (name) => {
    expect(found(`a<${name}>b`, /\w+/g)).toEqual(['a', 'b'])
  })

  it.each(BLOCKS.filter((name) => !NEEDS_PARENT.includes(name)))(
    'part text around <%s>',
    (name) => {
      expect(found(`a<${name}>b</${name}>c`, /\w+/g)).toEqual(['a', 'b', 'c'])
    },
  )

  it('part the caption and the cells of a table', () => {
    expect(found('a<table><caption>b<tr><th>c<td>d<tr><td>e</table>f', /\w+/g)).toEqual([
      ...'abcdef',
    ])
  })

  it.each(names('a b code em label span sup my-element'))('join text across <%s>', (name) => {
    expect(found(`a<${name}>b</${name}>c`, /\w+/g)).toEqual(['abc'])
  })

  it.each(['open', 'closed'])('reach into a declarative shadow root that is %s', (mode) => {
    const root = (text: string) => `<div><template shadowrootmode=${mode}>${text}</template></div>`
    expect(wrapped(root('oak'), 'oak')).toBe(root('<x>oak</x>'))
  })

  it('reach into any template once its name is removed', () => {
    expect(wrapped('<template>oak</template>', 'oak', { removeAvoid: 'template' })).toBe(
      '<template><x>oak</x></template>',
    )
  })
})
