import type { Language } from '../types';

export const java: Language = {
  id: 'java',
  label: 'java',
  fence: 'java',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
