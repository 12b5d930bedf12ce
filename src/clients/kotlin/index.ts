import type { Language } from '../types';
import { okhttp } from './okhttp';
import { imports } from './syntax';

export const kotlin: Language = {
  id: 'kotlin',
  label: 'Kotlin',
  fence: 'kotlin',
  extname: '.kt',
  fileName: 'Main.kt',
  indent: '    ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '//',
  imports,
  clients: [okhttp],
};
