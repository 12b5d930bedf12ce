import { join, type Layout, newline } from '../../code/layout';
import { block, type Optional, statements } from '../../code/shapes';
import { type Json, someJson } from '../../base/json';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { concatText, displayText, mapText, type Text, textMatches } from '../../request/text';
import { encodeForm, fullUrl } from '../../request/url';
import { everyExactNumber, isShortDecimal } from '../shared/json';
import { hasDotSegments } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { login, type Payload, piped, rawMultipart } from './shared';
import { command, isQuotable, jsonWord, word } from './syntax';

interface Items extends Payload {
  /** Options, which must stand before the method. */
  readonly mode?: Layout;
}

const PLAIN_NAME = /^\w[\w.[\]-]*$/;
// HTTPie drops a backslash before a separator, and has no way to write one there.
const LOSES_BACKSLASH = /(?<!\\)(?:\\\\)*\\[:=@;]/;

/** `name=value` and its kin. A value's first character must not lengthen the separator. */
function item(name: string, separator: string, value: Text, context: Context): Layout {
  const escaped = mapText(value, (plain) => plain.replace(/^[=@]/, '\\$&'));
  return word(concatText(name + separator, escaped), context);
}

function fitsItem({ name, value }: Pair): boolean {
  return PLAIN_NAME.test(name) && !textMatches(value, LOSES_BACKSLASH) && !textMatches(value, /\0/);
}

function fitsPart(part: Part): boolean {
  if (part.headers) return false;
  if (part.kind === 'field') return !part.contentType && fitsItem(part);
  return fitsItem({ name: part.name, value: part.path }) && !/^~|;type=/.test(part.path);
}

function partItem(part: Part, context: Context): Layout {
  if (part.kind === 'field') return item(part.name, '=', part.value, context);
  const type = part.contentType ? `;type=${part.contentType}` : '';
  return item(part.name, '@', part.path + type, context);
}

/** One item per member, when HTTPie would build the same object from them. */
function jsonItems(value: Json, context: Context): Layout[] | undefined {
  if (!(value instanceof Map) || value.size === 0) return undefined;
  if (!everyExactNumber(value, (each) => each.isInteger || isShortDecimal(each))) return undefined;
  if (
    someJson(value, (node, key = '') =>
      /\\[:=@;]/.test(typeof node === 'string' ? key + node : key),
    )
  )
    return undefined;
  const items: Layout[] = [];
  for (const [name, member] of value) {
    if (!/^\w[\w.-]*$/.test(name)) return undefined;
    const isPlain = typeof member === 'string' && !/\n/.test(member) && isQuotable(member, context);
    items.push(
      isPlain
        ? item(name, '=', member, context)
        : jsonWord(member, context, name.length + 2, `${name}:=`),
    );
  }
  return items;
}

function rawText(text: string, context: Context): Items {
  // HTTPie would take a leading dash for an option, and sends no `--raw` text that is empty.
  return isQuotable(text, context) && /^[^-]/.test(text)
    ? { mode: ['--raw ', word(text, context)] }
    : { input: [text] };
}

function payload({ body }: PreparedRequest, context: Context): Items {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const args = jsonItems(body.value, context);
      const mode = args
        ? undefined
        : ['--raw ', jsonWord(body.value, context, 'http --raw '.length)];
      return { args, mode, implied: JSON_TYPE };
    }
    case 'form': {
      if (!body.fields.every(fitsItem))
        return rawText(displayText(encodeForm(body.fields)), context);
      const args = body.fields.map(({ name, value }) => item(name, '=', value, context));
      return { mode: '--form', args, implied: FORM_TYPE };
    }
    case 'multipart':
      return !isOtherMultipart(body) && body.parts.every(fitsPart)
        ? { mode: '--multipart', args: body.parts.map((part) => partItem(part, context)) }
        : rawMultipart(body);
    case 'text':
      return rawText(displayText(body.text), context);
    case 'file':
      return { args: [['< ', word(body.path, context)]] };
  }
}

/** The URL, and the pairs that go as `name==value` items. */
function address(request: PreparedRequest): [Text, readonly Pair[]] {
  const { params, query, baseUrl } = request;
  if (params.length > 0 && params.every(fitsItem)) return [baseUrl, params];
  const isSecret = ({ value }: Pair): boolean => typeof value !== 'string';
  return [
    fullUrl(
      baseUrl,
      query.filter((pair) => !isSecret(pair)),
    ),
    query.filter(isSecret),
  ];
}

function options(request: PreparedRequest, context: Context): Optional[] {
  const { auth, clientCertificate: files } = request;
  const user = login(request);
  return [
    hasDotSegments(request) && '--path-as-is',
    auth?.scheme === 'digest' && '--auth-type digest',
    user && ['--auth ', word(user, context)],
    files && ['--cert ', word(files.certificatePath, context)],
    files && ['--cert-key ', word(files.keyPath, context)],
    context.insecure && '--verify no',
  ];
}

/** `--follow` would pass a key header on to the other host. */
function followWithoutCredentials(
  request: PreparedRequest,
  first: Layout,
  save: Layout,
  context: Context,
): Layout {
  const origin = concatText(`${request.scheme}://${request.authority}`, [{ env: 'location' }]);
  const branches = join(newline(' '), [
    `'') printf '%s\\n' "$response" ;;`,
    ['/*) http --follow ', word(origin, context), save, ' ;;'],
    ['*) http --follow "$location"', save, ' ;;'],
  ]);
  return statements(
    ['response=$(', first, ` | tr -d '\\r')`],
    `location=$(printf %s "$response" | sed -n '/^$/q; s/^[Ll]ocation: //p')`,
    block('case $location in', branches, 'esac'),
  );
}

function render(request: PreparedRequest, context: Context): Layout {
  const data = payload(request, context);
  const headers = headersToSend(request, {
    ownContentType: data.implied,
    contentType: data.contentType,
  });
  const [url, params] = address(request);
  const target = [word(request.method, context), ' ', word(url, context)];
  const call = (first: Optional): Layout => {
    const flags = [first, ...options(request, context), data.mode].filter((each) => !!each);
    const isShort = flags.every((each) => typeof each === 'string');
    const head = isShort ? ['http ', flags.map((each) => `${each} `), target] : 'http';
    const items = [
      ...params.map(({ name, value }) => item(name, '==', value, context)),
      ...headers.map(({ name, value }) => item(name, value === '' ? ';' : ':', value, context)),
      ...(data.args ?? []),
    ];
    return piped(data, command(head, isShort ? items : [...flags, target, ...items]), context);
  };
  const save = request.saveAs ? [' > ', word(request.saveAs, context)] : '';
  return request.followRedirects && request.hasCustomCredentials
    ? followWithoutCredentials(request, call('--print hb'), save, context)
    : [call(request.followRedirects && '--follow'), save];
}

export const httpie: Client = {
  id: 'httpie',
  label: 'HTTPie',
  link: 'https://httpie.io/docs/cli',
  install: 'pip install httpie',
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [
    {
      name: 'backslash-in-header',
      message: 'HTTPie drops a backslash that stands before ":", "=", "@" or ";" in a header.',
      applies: (request) =>
        headersToSend(request).some(({ value }) => textMatches(value, LOSES_BACKSLASH)),
    },
  ],
  render,
};
