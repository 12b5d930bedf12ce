import type { Language } from '../types';
import { asynchttp } from './asynchttp';
import { nethttp } from './nethttp';
import { okhttp } from './okhttp';
import { program } from './program';
import { imports } from './syntax';
import { unirest } from './unirest';

export const java: Language = {
  id: 'java',
  label: 'Java',
  fence: 'java',
  extname: '.java',
  fileName: 'Main.java',
  indent: '    ',
  quote: '"',
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
  program,
  clients: [unirest, okhttp, nethttp, asynchttp],
};
