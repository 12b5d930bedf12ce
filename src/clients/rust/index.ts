import type { Language } from '../types';
import { reqwest } from './reqwest';
import { imports } from './syntax';

export const rust: Language = {
  id: 'rust',
  label: 'Rust',
  fence: 'rust',
  extname: '.rs',
  fileName: 'main.rs',
  indent: '    ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
  clients: [reqwest],
};
