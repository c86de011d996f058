// For the command's preview, which needs a diff that stays linear on a page of one long line.
export { align as changesBetween, type Change } from '../engine/align'
