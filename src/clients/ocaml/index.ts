import type { Language } from '../types';
import { cohttp } from './cohttp';
import { imports } from './syntax';

export const ocaml: Language = {
  id: 'ocaml',
  label: 'OCaml',
  fence: 'ocaml',
  extname: '.ml',
  fileName: 'main.ml',
  // A file's name is its module's.
  runnableStem: (stem) => stem.replace(/^[a-z].*/, (name) => name.replaceAll('-', '_')),
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '(*',
  commentSuffix: ' *)',
  imports,
  clients: [cohttp],
};
