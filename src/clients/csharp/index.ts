import type { Language } from '../types';
import { httpclient } from './httpclient';
import { restsharp } from './restsharp';
import { imports } from './syntax';

export const csharp: Language = {
  id: 'csharp',
  label: 'C#',
  fence: 'csharp',
  extname: '.cs',
  fileName: 'Program.cs',
  indent: '    ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
  clients: [restsharp, httpclient],
};
