import { createHash } from 'node:crypto'
import type { Digest } from '../../setup'

/** The web's own digest is a promise, which would make a host wait for a page that is ready. */
export const nodeDigest: Digest = (bytes) => createHash('sha256').update(bytes).digest()
