// Tells whether a whole word is still only a part of something larger, as `type` is of `Content-type`.
import { lazy } from '../../lazy'

const patterns = lazy(() => {
  const letter = String.raw`[\p{L}\p{N}\p{M}]`
  const hyphen = String.raw`[-\u2010\u2011]`
  // French, Italian and Catalan drop the vowel of these words, as in `l'image` and `dell'API`.
  const elided = String.raw`(?<!${letter})(?:[cdjlmnst]|\p{L}*qu|un|(?:d[ae]|ne|su|a|que|co)ll|quest)`
  const before = [
    // Two hyphens after a word are a dash. After a space they start an option, as in `--force`.
    String.raw`(?<!${hyphen})${hyphen}|(?<!${letter}|[-.,)])--`,
    String.raw`${letter}(?<!${elided})['’]`,
    // These are `R&D`, `Acme::Site`, `$name` and the ending `.GIF`.
    String.raw`${letter}(?:[&=]|::|->)|[$#%\\]|^[(*]?\.`,
  ]
  const after = [
    String.raw`${hyphen}(?!${hyphen})`,
    String.raw`['’](?!s(?!${letter}))${letter}`,
    // These are `C++`, `C#`, `open()`, `R&D`, `key=value`, `Acme::Site` and `HTTP/2`.
    String.raw`\+\+|#|\(\)|(?:[&=]|::)${letter}|\/\d`,
  ]
  return {
    before: new RegExp(`(?:${before.join('|')})$`, 'iu'),
    after: new RegExp(`^(?:${after.join('|')})`, 'iu'),
  }
})

/** No more than this of the text before a word can decide. */
const MAX_BEFORE = 12

/** `before` and `after` are the text that touches the word, as far as the next white space. */
export function isInLargerToken(word: string, before: string, after: string): boolean {
  if (before !== '' && patterns().before.test(before.slice(-MAX_BEFORE))) return true
  if (after === '') return false
  // `Python 3` is only the start of `Python 3.11`.
  return patterns().after.test(after) || (/\d$/.test(word) && /^[.,]\d/.test(after))
}
