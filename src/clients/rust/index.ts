import type { Language } from '../types';

export const rust: Language = {
  id: 'rust',
  label: 'rust',
  fence: 'rust',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
