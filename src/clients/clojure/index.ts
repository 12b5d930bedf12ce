import type { Language } from '../types';
import { cljHttp } from './clj-http';
import { imports } from './syntax';

export const clojure: Language = {
  id: 'clojure',
  label: 'Clojure',
  fence: 'clojure',
  extname: '.clj',
  fileName: 'main.clj',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: ';;',
  imports,
  clients: [cljHttp],
};
