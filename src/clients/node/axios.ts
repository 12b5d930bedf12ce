import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { AXIOS, axiosPayload, renderAxios } from '../javascript/axios-family';
import * as js from '../javascript/syntax';
import { credentialHeaders } from '../shared/credentials';
import { DOT_SEGMENTS } from '../shared/limits';
import type { Client, Context } from '../types';
import { tlsOptions } from './shared';

function agentOption(request: PreparedRequest, context: Context): Optional {
  const tls = js.options(tlsOptions(request, context));
  if (!tls) return undefined;
  context.use('node:https =https');
  return ['httpsAgent: new https.Agent(', tls, ')'];
}

function render(request: PreparedRequest, context: Context): Layout {
  const sensitive = request.followRedirects ? credentialHeaders(request) : [];
  // An older version would ignore the list, and pass the key on.
  if (request.followRedirects && request.hasCustomCredentials) context.needs('Axios 1.18');
  const names = sensitive.map((name) => js.string(name, context));
  return renderAxios(request, context, axiosPayload(request, context), [
    agentOption(request, context),
    names.length > 0 && ['sensitiveHeaders: ', js.array(names)],
  ]);
}

export const axios: Client = {
  ...AXIOS,
  label: 'Node.js (Axios)',
  features: ['clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS],
  render,
};
