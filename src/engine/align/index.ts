// Works out where new text goes among the elements of the old.
export { align, type Change } from './changes'
export { shareByWords, shareSparingWords } from './share-words'
export { sparingWords } from './spare-words'
