import { program } from '../javascript/program';
import { JS_STYLE } from '../javascript/syntax';
import type { Language } from '../types';
import { axios } from './axios';
import { fetch } from './fetch';
import { native } from './native';
import { request } from './request';
import { undici } from './undici';
import { unirest } from './unirest';

export const node: Language = {
  ...JS_STYLE,
  id: 'node',
  label: 'Node.js',
  program,
  // Next to the package.json that `npm install` writes, only this extension marks a module.
  clients: [native, fetch, axios, undici, request, unirest].map((client) => ({
    ...client,
    fileName: 'main.mjs',
  })),
};
