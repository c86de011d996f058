// This folder works out where new text goes among the nodes of the old text. `distribute` shares
// one string among portions, and the diff tells which characters a new text has kept.
export { diffCharacters, type Change } from './diff'
export { distribute, portionsIn, type Strategy } from './distribute'
