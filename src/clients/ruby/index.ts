import type { Language } from '../types';
import { faraday } from './faraday';
import { native } from './native';
import { program } from './program';
import { imports } from './syntax';

export const ruby: Language = {
  id: 'ruby',
  label: 'Ruby',
  fence: 'ruby',
  extname: '.rb',
  fileName: 'main.rb',
  indent: '  ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '#',
  imports,
  program,
  clients: [native, faraday],
};
