import type { Language } from '../types';

export const shell: Language = {
  id: 'shell',
  label: 'shell',
  fence: 'shell',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
