import type { Language } from '../types';
import { native } from './native';
import { imports } from './syntax';

export const crystal: Language = {
  id: 'crystal',
  label: 'Crystal',
  fence: 'crystal',
  extname: '.cr',
  fileName: 'main.cr',
  indent: '  ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '#',
  imports,
  clients: [native],
};
