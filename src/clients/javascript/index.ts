import type { Language } from '../types';
import { axios } from './axios';
import { fetch } from './fetch';
import { jquery } from './jquery';
import { JS_STYLE } from './syntax';
import { xhr } from './xhr';

export const javascript: Language = {
  ...JS_STYLE,
  id: 'javascript',
  label: 'JavaScript',
  clients: [xhr, fetch, axios, jquery],
};
