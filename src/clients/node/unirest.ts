import type { Layout } from '../../code/layout';
import { chain, type Optional, paragraphs, present, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { handleResponse } from '../javascript/response';
import { headerCodes, headerObject, type Payload, rawPayload } from '../javascript/payload';
import * as js from '../javascript/syntax';
import { GZIP_ONLY } from '../shared/encodings';
import { isSimplePart, suitsFormHelper } from '../shared/form-helpers';
import { NO_STREAM } from '../shared/limits';
import { capitalizedMethod } from '../shared/method';
import type { Client, Context } from '../types';
import {
  address,
  authObject,
  followsByHand,
  followsWithGet,
  needsFollowAll,
  onRedirect,
  REDIRECT_LIMITS,
  stopAtRedirect,
} from './request-family';
import { bufferPayload, needsBuffer } from './shared';

/** `attach` would download what looks like a URL. */
function canWrite(part: Part): boolean {
  return isSimplePart(part) && (part.kind === 'field' || !part.path.includes('://'));
}

function partLink(part: Part, context: Context): Layout {
  const [link, value] = part.kind === 'file' ? ['.attach', part.path] : ['.field', part.value];
  return js.call(link, [
    js.string(part.name, context),
    js.text(value, context),
    part.contentType && js.object([`contentType: ${js.string(part.contentType, context)}`]),
  ]);
}

function sentPayload(request: PreparedRequest, context: Context): Payload {
  const { body } = request;
  // Unirest calls a string without a type a form.
  if (needsBuffer(request) || !request.contentType) return bufferPayload(request, context);
  return body.kind === 'form' && body.mediaType === FORM_TYPE && js.suitsObject(body.fields)
    ? { value: js.pairObject(body.fields, context), implied: FORM_TYPE }
    : rawPayload(request, context);
}

function helperParts(request: PreparedRequest): readonly Part[] {
  const { body } = request;
  const suits = suitsFormHelper(body, canWrite) && !needsBuffer(request);
  return suits && body.kind === 'multipart' ? body.parts : [];
}

/** The links that set an option of Request's. */
function optionLinks(request: PreparedRequest, encoding: Optional, context: Context): Layout[] {
  return present([
    context.insecure && '.strictSSL(false)',
    followsByHand(request) && `.followRedirect(${stopAtRedirect(request)})`,
    needsFollowAll(request) && '.followAllRedirects(true)',
    encoding,
  ]);
}

function render(request: PreparedRequest, context: Context): Layout {
  context.use('unirest =unirest');
  const { method } = request;
  const { url, params, isParsed } = address(request, context);
  const parts = helperParts(request);
  const payload = parts.length > 0 ? {} : sentPayload(request, context);
  const headers = headerObject(headerCodes(request, payload, context), context);
  const auth = authObject(request, context);
  const encoding = context.saveAs ? '.encoding(null)' : '';
  const options = optionLinks(request, encoding, context);
  const isDigest = request.auth?.scheme === 'digest';
  // Only as a stream does a multipart body go through Request, and so heed its options.
  const needsRequest = options.length > 0 || isParsed || isDigest;
  const isManual = followsWithGet(request);
  const head = `${isManual ? 'let' : 'const'} response = await unirest`;
  // A shortcut names the method in lower case, which spoils a Digest answer.
  const hasShortcut = capitalizedMethod(method) !== undefined && !isDigest;
  const send = chain(hasShortcut ? head : js.call(head, [js.string(method, context), url]), [
    hasShortcut && js.call(`.${method.toLowerCase()}`, [url]),
    params.length > 0 && ['.query(', js.pairObject(params, context), ')'],
    headers && ['.headers(', headers, ')'],
    auth && ['.auth(', auth, ')'],
    ...options,
    ...parts.map((part) => partLink(part, context)),
    parts.length > 0 && needsRequest && '.stream()',
    payload.value &&
      (payload.implied ? ['.send(', payload.value, ')'] : js.call('.send', [payload.value])),
  ]);
  const check = 'if (!response.status) throw response.error;';
  const bare = `response = await unirest.get(target.href)${encoding};`;
  const response = {
    status: 'response.status',
    text: 'response.raw_body',
    bytes: 'response.raw_body',
  };
  const paths = parts.flatMap((part) => (part.kind === 'file' ? part.path : []));
  if (paths.length > 0) context.use('node:fs/promises access');
  return paragraphs(
    // Unirest fails on a missing file without naming it.
    statements(...paths.map((path) => `await access(${js.string(path, context)});`)),
    payload.setup,
    [send, ';'],
    isManual && onRedirect(request, response.status, bare, context),
    statements(check, handleResponse(response, context)),
  );
}

export const unirest: Client = {
  id: 'unirest',
  label: 'Node.js (Unirest)',
  link: 'https://github.com/Kong/unirest-nodejs',
  install: 'npm install unirest',
  requires: 'Unirest 0.6',
  abandoned: 'No release since 2019, and built on the deprecated Request.',
  userAgent: 'unirest',
  spellsJsonVariables: js.carriesJson,
  limits: [...REDIRECT_LIMITS, NO_STREAM, GZIP_ONLY],
  features: ['digest', 'insecure'],
  render,
};
