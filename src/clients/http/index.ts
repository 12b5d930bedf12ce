import type { Language } from '../types';
import { http11 } from './http1.1';

export const http: Language = {
  id: 'http',
  label: 'HTTP',
  fence: 'http',
  extname: '.http',
  fileName: 'request.http',
  isBytes: true,
  indent: '  ',
  quote: '"',
  statementSeparator: '\n',
  clients: [http11],
};
