import type { Language } from '../types';

export const ocaml: Language = {
  id: 'ocaml',
  label: 'ocaml',
  fence: 'ocaml',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
