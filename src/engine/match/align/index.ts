// Works out where new text goes among the elements of the old. It is loaded on first use.
export { align, type Change } from './changes'
export { shareByWords, shareSparingWords } from './share-words'
export { sparingWords } from './spare-words'
