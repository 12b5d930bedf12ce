import type { Language } from '../types';

export const go: Language = {
  id: 'go',
  label: 'go',
  fence: 'go',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
