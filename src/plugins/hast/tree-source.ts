import { indexAt } from '../../document/ranges'
import { type Location } from '../../document/lines'
import { Source } from '../../document/source'
import { Locator } from './locate'
import type { Item, Spelling } from './spell'

/** The HTML that stands for a hast tree. */
export class TreeSource extends Source {
  readonly items: readonly Item[]
  private readonly starts: readonly number[]
  private readonly readFile: () => string
  private locator: Locator | undefined = undefined

  constructor({ html, items }: Spelling, xml: boolean, readFile: () => string) {
    super(html, xml)
    this.items = items
    this.starts = items.map(({ start }) => start)
    this.readFile = readFile
  }

  /** Raw nodes and expressions are to the engine what a template's code is. */
  override get mayHaveCode(): boolean {
    return true
  }

  /** The item that holds the character at `offset`. */
  itemAt(offset: number): Item {
    return this.items[indexAt(this.starts, offset, 0, this.starts.length - 1)]
  }

  override locate(offset: number): Location | undefined {
    const item = this.itemAt(offset)
    this.locator ??= new Locator(this.readFile())
    return this.locator.locate(item, this.slice(item.start, offset))
  }
}
