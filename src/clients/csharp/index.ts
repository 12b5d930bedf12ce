import type { Language } from '../types';
import { httpclient } from './httpclient';
import { program } from './program';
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
  program,
  clients: [restsharp, httpclient],
};
