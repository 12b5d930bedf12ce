import type { Language } from '../types';
import { native } from './native';
import { program } from './program';
import { hasBoilerplate, imports } from './syntax';

export const go: Language = {
  id: 'go',
  label: 'Go',
  fence: 'go',
  extname: '.go',
  fileName: 'main.go',
  // `go run` refuses a file that is named like a test.
  runnableStem: (stem) => stem.replace(/_test$/, '-test'),
  indent: '\t',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '//',
  opening: (context) => (hasBoilerplate(context) ? 'package main' : ''),
  imports,
  program,
  clients: [native],
};
