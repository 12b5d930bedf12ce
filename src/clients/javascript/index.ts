import type { Language } from '../types';

export const javascript: Language = {
  id: 'javascript',
  label: 'javascript',
  fence: 'javascript',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
