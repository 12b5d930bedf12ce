import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { Body, Part, QueryPair } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { concatText, isReplacing, mapText, type Text, textMatches } from '../../request/text';
import { hex } from '../shared/escape';
import { jsonText } from '../shared/json';
import { NO_JSON_PARSER } from '../shared/limits';
import { handMadeMultipart, type MultipartBody } from '../../request/multipart';
import { readsFiles, secretsOf } from '../shared/needs';
import type { HeaderChoice } from '../shared/pairs';
import {
  responseArguments,
  type Argument,
  type Arguments,
  CURL,
  curlCall,
  fitsFormOption,
  following,
  formField,
  formPart,
  holdsVariable,
  locationArguments,
} from '../shell/curl-arguments';
import { outputFile } from '../shell/shared';
import type { Client, Context } from '../types';
import { spell, spellAll } from './arguments';
import { command, PERCENT, PERCENT_NOTE, word } from './syntax';

interface Payload extends HeaderChoice {
  readonly args: Arguments;
}

const LOCATION_FILE = 'location.txt';
const TOO_MANY_REDIRECTS = 47;

const isPlain = (text: Text): boolean => !textMatches(text, /[^ -$&-~]/);

function rawText(text: Text): Argument {
  return ['--data-raw', mapText(text, (plain) => plain.replaceAll('\0', ''))];
}

/** No command of cmd's joins text and files byte for byte, so `--form` must take a body with files. */
function multipart(request: PreparedRequest, body: MultipartBody): Payload {
  if (readsFiles(request) || body.parts.every(fitsFormOption)) {
    const args = body.parts.filter(fitsFormOption).map(formPart);
    return { args, contentType: isOtherMultipart(body) ? body.mediaType : undefined };
  }
  const { chunks, contentType } = handMadeMultipart(body);
  return { args: [rawText(concatText(...(chunks as Text[])))], contentType };
}

function payload(request: PreparedRequest, context: Context): Payload {
  const { body } = request;
  switch (body.kind) {
    case 'none':
      return { args: [] };
    case 'json': {
      const text = jsonText(body.value, { ...context, width: Infinity });
      // JSON's own escapes spare those of cmd.
      const escape = (each: string): string => `\\u${hex(each.charCodeAt(0), 4)}`;
      return { args: [['--data', text.replace(/[^ -~]|[%&|<>^]/g, escape)]] };
    }
    case 'form':
      return {
        args: body.fields.map((each) => formField(each, isPlain)),
        ownContentType: FORM_TYPE,
      };
    case 'multipart':
      return multipart(request, body);
    case 'text':
      return { args: [rawText(body.text)] };
    case 'file':
      return { args: [['--data-binary', `@${body.path}`]] };
  }
}

/** What curl encodes itself needs no percent sign. */
function encodedByCurl({ params, query }: PreparedRequest): readonly QueryPair[] {
  const hasEscapes = params.some(({ value }) => textMatches(value, /[^\w.~-]/));
  return hasEscapes && params.every(({ value }) => isPlain(value))
    ? params
    : query.filter(holdsVariable);
}

function listed(args: Arguments): Argument[] {
  return args.filter((each) => !!each);
}

/** curl stops at the redirect, and a second call without the credentials goes on. */
function secondCall(response: Arguments, context: Context): Layout {
  const args = listed([
    ['--variable', `url@${LOCATION_FILE}`],
    ['--expand-url', '{{url}}'],
    ['--location'],
    ...response,
  ]);
  return command(
    `if %errorlevel% == ${TOO_MANY_REDIRECTS} curl`,
    args.map((each) => spell(each, context)),
  );
}

/** `exit` would close the prompt's window, so another cmd sets the error level. */
function discard(file: string | undefined, context: Context): Optional {
  if (file === undefined || !context.mustShowErrorBody) return undefined;
  return `if errorlevel 1 (type ${word(file)} & del ${word(file)} & cmd /c exit 1)`;
}

function render(request: PreparedRequest, context: Context): Layout {
  const data = payload(request, context);
  const { url, args } = curlCall(request, encodedByCurl(request), data, context);
  const file = outputFile(request, context);
  const response = responseArguments(file, context);
  const stops = following(request) === 'second-call';
  const last: Arguments = stops
    ? [
        ['--location'],
        ['--max-redirs', '0'],
        ['--write-out', `%output{${LOCATION_FILE}}%{redirect_url}`],
      ]
    : locationArguments(request);
  const { config, words } = spellAll(listed([['--url', url], ...args, ...data.args]), context);
  words.push(...listed([...last, ...response]).map((each) => spell(each, context)));
  const head = words[0]!.startsWith('--url ')
    ? `curl ${words.shift()!.slice('--url '.length)}`
    : 'curl';
  return statements(
    [...config, head, ...words].some((each) => each.includes(PERCENT)) && PERCENT_NOTE,
    ...config,
    command(head, words),
    stops && secondCall(response, context),
    discard(file, context),
  );
}

function fieldTexts(body: Body): Text[] {
  const textOf = (part: Part): Text => (part.kind === 'field' ? part.value : '');
  return body.kind === 'text'
    ? [body.text]
    : body.kind === 'multipart'
      ? body.parts.map(textOf)
      : [];
}

export const curl: Client = {
  ...CURL,
  label: 'cURL (Windows cmd)',
  requires: 'curl 8.3',
  limits: [
    ...CURL.limits,
    NO_JSON_PARSER,
    {
      name: 'nul',
      message: 'cmd cannot write a NUL character, so the body is sent without it.',
      applies: ({ body }) => fieldTexts(body).some((text) => textMatches(text, /\0/)),
    },
    {
      name: 'unescaped-variable',
      message: 'curl cannot escape a variable for XML or CSV, so set it to text that is escaped.',
      applies: (request) => secretsOf(request).some(({ encoding }) => isReplacing(encoding)),
    },
    {
      name: 'odd-part',
      message: 'Beside a file, a part that --form cannot spell is left out.',
      applies: (request) =>
        request.body.kind === 'multipart' &&
        readsFiles(request) &&
        !request.body.parts.every(fitsFormOption),
    },
  ],
  render,
};
