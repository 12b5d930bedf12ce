import type { Language } from '../types';
import { cohttp } from './cohttp';
import { imports } from './syntax';

export const ocaml: Language = {
  id: 'ocaml',
  label: 'OCaml',
  fence: 'ocaml',
  extname: '.ml',
  fileName: 'main.ml',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '(*',
  commentSuffix: ' *)',
  imports,
  clients: [cohttp],
};
