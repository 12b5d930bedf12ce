import type { Language } from '../types';

export const dart: Language = {
  id: 'dart',
  label: 'dart',
  fence: 'dart',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
