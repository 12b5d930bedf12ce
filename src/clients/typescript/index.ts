import { program } from '../javascript/program';
import { JS_STYLE, type JsContext } from '../javascript/syntax';
import { fetch as nodeFetch } from '../node/fetch';
import { fetchProgram } from '../node/fetch-program';
import type { Client, Language } from '../types';

const fetch: Client = {
  ...nodeFetch,
  label: 'TypeScript (fetch)',
  install: 'npm install --save-dev typescript @types/node',
  requires: 'TypeScript 5, Node.js 20',
  render(request, context) {
    const typed: JsContext = { ...context, isTyped: true };
    return nodeFetch.render(request, typed);
  },
  program: (context) => fetchProgram({ ...context, isTyped: true }),
};

export const typescript: Language = {
  ...JS_STYLE,
  id: 'typescript',
  label: 'TypeScript',
  fence: 'typescript',
  extname: '.ts',
  // Only this extension marks a module, whatever package.json says.
  fileName: 'main.mts',
  program: (context) => program({ ...context, isTyped: true }),
  clients: [fetch],
};
