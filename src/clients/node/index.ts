import type { Language } from '../types';

export const node: Language = {
  id: 'node',
  label: 'node',
  fence: 'node',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
