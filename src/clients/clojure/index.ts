import type { Language } from '../types';

export const clojure: Language = {
  id: 'clojure',
  label: 'clojure',
  fence: 'clojure',
  extname: '',
  fileName: '',
  indent: '  ',
  quote: '"',
  statementSeparator: ' ',
  clients: [],
};
