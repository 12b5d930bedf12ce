import type { Language } from '../types';
import { libcurl } from './libcurl';
import { imports } from './syntax';

export const c: Language = {
  id: 'c',
  label: 'C',
  fence: 'c',
  extname: '.c',
  fileName: 'main.c',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
  clients: [libcurl],
};
