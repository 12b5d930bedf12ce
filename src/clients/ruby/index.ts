import type { Language } from '../types';

export const ruby: Language = {
  id: 'ruby',
  label: 'ruby',
  fence: 'ruby',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
