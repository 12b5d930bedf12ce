import type { Language } from '../types';

export const c: Language = {
  id: 'c',
  label: 'c',
  fence: 'c',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
