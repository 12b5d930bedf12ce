import type { Language } from '../types';

export const powershell: Language = {
  id: 'powershell',
  label: 'powershell',
  fence: 'powershell',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
