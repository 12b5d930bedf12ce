import type { Language } from '../types';

export const r: Language = {
  id: 'r',
  label: 'r',
  fence: 'r',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
