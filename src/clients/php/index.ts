import type { Language } from '../types';

export const php: Language = {
  id: 'php',
  label: 'php',
  fence: 'php',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
