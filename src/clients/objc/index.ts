import type { Language } from '../types';

export const objc: Language = {
  id: 'objc',
  label: 'objc',
  fence: 'objc',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
