import type { Language } from '../types';

export const crystal: Language = {
  id: 'crystal',
  label: 'crystal',
  fence: 'crystal',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
