import type { Language } from '../types';
import { nsurlsession } from './nsurlsession';
import { imports } from './syntax';

export const swift: Language = {
  id: 'swift',
  label: 'Swift',
  fence: 'swift',
  extname: '.swift',
  fileName: 'main.swift',
  indent: '    ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '//',
  imports,
  clients: [nsurlsession],
};
