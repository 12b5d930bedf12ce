import type { Language } from '../types';
import { curl } from './curl';

export const cmd: Language = {
  id: 'cmd',
  label: 'Windows cmd',
  fence: 'bat',
  extname: '.cmd',
  fileName: 'request.cmd',
  indent: '  ',
  quote: '"',
  // cmd fills in all the variables of a line before it runs any of it.
  statementSeparator: '\n',
  commentPrefix: 'rem',
  clients: [curl],
};
