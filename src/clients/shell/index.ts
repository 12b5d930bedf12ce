import type { Language } from '../types';
import { curl } from './curl';
import { httpie } from './httpie';
import { program } from './program';
import { wget } from './wget';

export const shell: Language = {
  id: 'shell',
  label: 'Shell',
  fence: 'shell',
  extname: '.sh',
  fileName: 'request.sh',
  indent: '  ',
  quote: "'",
  statementSeparator: '; ',
  commentPrefix: '#',
  program,
  clients: [curl, httpie, wget],
};
