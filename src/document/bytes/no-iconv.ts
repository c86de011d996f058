// What `#iconv` names outside Node, since iconv-lite needs Node's own modules.
export const decode = undefined
