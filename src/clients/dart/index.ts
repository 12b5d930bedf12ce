import type { Language } from '../types';
import { http } from './http';
import { imports } from './syntax';

export const dart: Language = {
  id: 'dart',
  label: 'Dart',
  fence: 'dart',
  extname: '.dart',
  fileName: 'main.dart',
  indent: '  ',
  quote: "'",
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
  clients: [http],
};
