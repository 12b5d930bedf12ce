import type { Language } from '../types';
import { aiohttp } from './aiohttp';
import { program } from './program';
import { python3 } from './python3';
import { httpx, requests } from './requests-family';
import { imports } from './syntax';

export const python: Language = {
  id: 'python',
  label: 'Python',
  fence: 'python',
  extname: '.py',
  fileName: 'main.py',
  indent: '    ',
  quote: '"',
  statementSeparator: '; ',
  commentPrefix: '#',
  imports,
  program,
  clients: [python3, requests, httpx, aiohttp],
};
