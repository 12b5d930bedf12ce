import type { Language } from '../types';

export const http: Language = {
  id: 'http',
  label: 'http',
  fence: 'http',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
