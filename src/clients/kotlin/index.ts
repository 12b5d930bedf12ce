import type { Language } from '../types';

export const kotlin: Language = {
  id: 'kotlin',
  label: 'kotlin',
  fence: 'kotlin',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
