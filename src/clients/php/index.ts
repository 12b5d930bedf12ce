import type { Language } from '../types';
import { curl } from './curl';
import { guzzle } from './guzzle';
import { http1 } from './http1';
import { http2 } from './http2';
import { program } from './program';
import { imports, opening } from './syntax';

export const php: Language = {
  id: 'php',
  label: 'PHP',
  fence: 'php',
  extname: '.php',
  fileName: 'main.php',
  indent: '    ',
  quote: "'",
  statementSeparator: ' ',
  commentPrefix: '//',
  opening,
  imports,
  program,
  clients: [curl, guzzle, http1, http2],
};
