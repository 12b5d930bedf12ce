import type { Language } from '../types';
import { httr } from './httr';
import { httr2 } from './httr2';
import { imports } from './syntax';

export const r: Language = {
  id: 'r',
  label: 'R',
  fence: 'r',
  extname: '.r',
  fileName: 'main.r',
  indent: '  ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '#',
  imports,
  clients: [httr, httr2],
};
