import Fibrio from 'fibrio'
import { PATTERN, WRAPPER } from '../job.js'

export const transform = (html) => Fibrio(html).find(PATTERN).wrap(`<${WRAPPER}></${WRAPPER}>`).html
