import type { Language } from '../types';

export const csharp: Language = {
  id: 'csharp',
  label: 'csharp',
  fence: 'csharp',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
