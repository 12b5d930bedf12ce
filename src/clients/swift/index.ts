import type { Language } from '../types';

export const swift: Language = {
  id: 'swift',
  label: 'swift',
  fence: 'swift',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
